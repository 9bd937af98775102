package orthant.engine.timevarying.pool;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.pool.Prospect.Of;

/** What becomes of those who arrive in a piece. All results are expected sums over those who are let in. */
final class TaggedArrivals {
    /** @param interruptedOnly those who start at once, and wait only after losing their server */
    record Means(double waiting, double gaveUp, double servedTime, double interrupted, double interruptedOnly) {}

    /** Those who are still waiting for their first start, or still present: all, and those who will be served. */
    record Remaining(double all, double toBeServed) {
        static final Remaining NOBODY = new Remaining(0, 0);

        Remaining plus(Remaining other) {
            return new Remaining(all + other.all, toBeServed + other.toBeServed);
        }
    }

    /** Gives two sums over customers who take some places when so much of the piece is left. */
    @FunctionalInterface
    private interface Fate {
        double[] of(Band places, double left);
    }

    /** The coarser rule's error on a panel, for each arrival in the piece. */
    private static final double TOLERANCE = 1e-6;

    private final Pool pool;
    private final Occupancy occupancy;
    private final Randomization solver;

    /** A prospect that is always 0 is left out. */
    private final Map<Of, Prospect> prospects = new EnumMap<>(Of.class);

    private final TreeSet<Integer> visited = new TreeSet<>();

    TaggedArrivals(Pool pool, Occupancy occupancy, Randomization solver, Effort effort) {
        this.pool = pool;
        this.occupancy = occupancy;
        this.solver = solver;
        effort.begin("following arrivals down the queue");
        prospects.put(Of.WAIT, new Prospect(Of.WAIT, pool, occupancy, solver, null));
        if (pool.interrupts()) {
            prospects.put(Of.INTERRUPTION, new Prospect(Of.INTERRUPTION, pool, occupancy, solver, null));
        }
        if (pool.hasPatience()) {
            Prospect givingUp = new Prospect(Of.GIVING_UP, pool, occupancy, solver, null);
            prospects.put(Of.GIVING_UP, givingUp);
            prospects.put(Of.SERVED_TIME, new Prospect(Of.SERVED_TIME, pool, occupancy, solver, givingUp));
        }
    }

    Means means(int piece) {
        Rates rates = pool.rates(piece);
        if (rates.arrival() == 0) {
            return new Means(0, 0, 0, 0, 0);
        }
        Prospect interruption = prospects.get(Of.INTERRUPTION);
        double reach = Math.max(reach(piece), interruption == null ? 0 : interruption.reachInService(piece));
        double[] sums = new double[2];
        // Times are integrated in services, so that one tolerance fits them and the chances.
        integrate(piece, 0, reach, sums, (places, left) -> new double[] {
            left * rates.service() * places.dot(correction(Of.GIVING_UP, piece, left)::at),
            places.upTo(rates.servers()).dot(correction(Of.INTERRUPTION, piece, left)::at)
        });
        return new Means(
                ofArrivals(Of.WAIT, piece),
                ofArrivals(Of.GIVING_UP, piece),
                ofArrivals(Of.SERVED_TIME, piece) - sums[0] / rates.service(),
                ofArrivals(Of.INTERRUPTION, piece),
                sums[1]);
    }

    /**
     * Returns those who, this long after they came, still wait for their first start; or else are still present. Those who
     * come early enough never feel the piece's end, and are followed all at once.
     */
    Remaining remaining(int piece, double age, boolean waiting) {
        Rates rates = pool.rates(piece);
        if (rates.arrival() == 0) {
            return Remaining.NOBODY;
        }
        Occupancy.Span span = occupancy.span(piece);
        double length = pool.length(piece);
        double late = age + reach(piece);
        Band early = late >= length
                ? Band.EMPTY
                : span.area()
                        .plus(
                                -1,
                                solver.integrate(span.trace().at(length - late), rates.ofNumber(), late)
                                        .area());
        double[] sums = follow(piece, rates.admitted(early.times(1 / length)), Double.MAX_VALUE, age, waiting);
        Arrays.setAll(sums, i -> sums[i] * rates.arrival() * length);
        integrate(piece, age, late, sums, (places, left) -> follow(piece, places, left, age, waiting));
        return new Remaining(sums[0], sums[1]);
    }

    /** Adds to the sums a fate, which looks an age ahead, of those who arrive within a time of the piece's end. */
    private void integrate(int piece, double age, double within, double[] sums, Fate fate) {
        Rates rates = pool.rates(piece);
        Trace trace = occupancy.span(piece).trace();
        double length = pool.length(piece);
        double late = Math.min(length, within);
        double[] shares = new double[sums.length];
        double from = 1 - late / length;
        for (double to : breaks(piece, age, late)) {
            GaussKronrod.add(
                    share -> fate.of(rates.admitted(trace.at(share * length)), (1 - share) * length),
                    from,
                    to,
                    TOLERANCE,
                    shares);
            from = to;
        }
        trace.forget();
        visited.forEach(other -> prospects.values().forEach(prospect -> prospect.forget(other)));
        visited.clear();
        Arrays.setAll(sums, i -> sums[i] + shares[i] * rates.arrival() * length);
    }

    /** Returns the ends of the panels, as shares of the piece: each arrival whose age is up at a change ends one. */
    private SortedSet<Double> breaks(int piece, double age, double late) {
        TreeSet<Double> lefts = new TreeSet<>();
        lefts.add(0.0);
        // A panel's nodes could all miss the few who are caught by the change just after they came.
        Rates rates = pool.rates(piece);
        double brief = 300 / (rates.arrival() + rates.departures(occupancy.highest(piece)));
        if (age > brief) {
            lefts.add(brief);
        }
        double left = age;
        for (int later = piece, count = 0;
                left > 0 && count < 4 * pool.timeline().size();
                count++) {
            lefts.add(left);
            later = pool.timeline().next(later);
            left -= pool.length(later);
        }
        TreeSet<Double> shares = new TreeSet<>();
        lefts.headSet(late).forEach(time -> shares.add(1 - time / pool.length(piece)));
        return shares;
    }

    /** Carries the places of some arrivals forward by an age, across any changes of shift. */
    private double[] follow(int first, Band taken, double firstLeft, double age, boolean waiting) {
        int floor = waiting || pool.finishes() || taken.isEmpty() ? Integer.MAX_VALUE : floor(first, firstLeft, age);
        Band places = taken;
        int piece = first;
        double left = firstLeft;
        for (double ahead = age; !places.isEmpty(); ) {
            Rates rates = pool.rates(piece).withOwnService(pool.rates(first).ownService());
            double time = Math.min(ahead, left);
            if (waiting) {
                places = places.above(rates.servers());
                places = solver.advance(places, rates.ofWaiting(places.high()), time);
            } else {
                int lowest = Math.min(Math.min(floor, rates.servers()), places.high());
                places = solver.advance(places.lumped(lowest), rates.ofStaying(lowest, places.high()), time);
            }
            if (ahead <= left) {
                double all = places.sum();
                Prospect givingUp = prospects.get(Of.GIVING_UP);
                visited.add(piece);
                return new double[] {all, givingUp == null ? all : all - places.dot(givingUp.at(piece, left - ahead))};
            }
            ahead -= left;
            places = pool.placesAfter(piece, places);
            piece = pool.timeline().next(piece);
            left = pool.length(piece);
        }
        return new double[2];
    }

    /** Returns a place up to which nobody loses a server within the age, and all then have one prospect of giving up. */
    private int floor(int first, double firstLeft, double age) {
        int floor = pool.rates(first).servers();
        int piece = first;
        double left = firstLeft - age;
        for (int count = 0; left < 0; count++) {
            if (count > pool.timeline().size()) {
                return floor;
            }
            piece = pool.timeline().next(piece);
            left += pool.length(piece);
            floor = Math.min(floor, pool.rates(piece).servers());
        }
        Prospect givingUp = prospects.get(Of.GIVING_UP);
        visited.add(piece);
        return givingUp == null ? floor : Math.min(floor, givingUp.evenUpTo(piece, left));
    }

    private Band correction(Of counted, int piece, double left) {
        Prospect prospect = prospects.get(counted);
        visited.add(piece);
        return prospect == null ? Band.EMPTY : prospect.correction(piece, left);
    }

    private double ofArrivals(Of counted, int piece) {
        Prospect prospect = prospects.get(counted);
        return prospect == null ? 0 : prospect.ofArrivals(piece);
    }

    /** Returns the time before a piece's end within which that end changes who gives up. */
    private double reach(int piece) {
        Prospect givingUp = prospects.get(Of.GIVING_UP);
        return givingUp == null ? 0 : givingUp.reach(piece);
    }
}
