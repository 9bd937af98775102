package orthant.engine.timevarying.pool;

import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.pool.Prospect.Of;

/** What becomes of those who arrive in a piece. All results are expected sums over those who are let in. */
final class TaggedArrivals {
    /** @param interruptedOnly those who start at once, and wait only after losing their server */
    record Means(double waiting, double gaveUp, double servedTime, double interrupted, double interruptedOnly) {}

    /** Those who are still waiting for their first start, or still present: all, and those with a certain future. */
    record Remaining(double all, double toBeServed, double toBeInterrupted) {
        static final Remaining NOBODY = new Remaining(0, 0, 0);

        Remaining plus(Remaining other) {
            return new Remaining(
                    all + other.all, toBeServed + other.toBeServed, toBeInterrupted + other.toBeInterrupted);
        }
    }

    /** Gives sums over customers who take some places when so much of the piece is left. */
    @FunctionalInterface
    private interface Fate {
        double[] of(Band places, double left);
    }

    /** The coarser rule's error on a panel, for each arrival in the piece. */
    private static final double TOLERANCE = 1e-7;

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
        // Times are integrated in services, so that one tolerance fits them and the chances.
        double service = rates.ownService();
        double[] sums = overArrivals(piece, 0, reach(piece, Of.values()), (places, left) -> {
            IntToDoubleFunction interruption = prospect(Of.INTERRUPTION, piece, left);
            return new double[] {
                places.dot(prospect(Of.WAIT, piece, left)) * service,
                places.dot(prospect(Of.GIVING_UP, piece, left)),
                places.dot(prospect(Of.SERVED_TIME, piece, left)) * service,
                places.dot(interruption),
                places.upTo(rates.servers()).dot(interruption)
            };
        });
        return new Means(sums[0] / service, sums[1], sums[2] / service, sums[3], sums[4]);
    }

    /** Returns those who, this long after they came, still wait for their first start; or else are still present. */
    Remaining remaining(int piece, double age, boolean waiting) {
        double[] sums = overArrivals(
                piece,
                age,
                reach(piece, Of.GIVING_UP, Of.INTERRUPTION),
                (places, left) -> follow(piece, places, left, age, waiting));
        return new Remaining(sums[0], sums[1], sums[2]);
    }

    /**
     * Integrates a fate, which looks an age ahead, over the time of arrival. Those who come early enough never feel the
     * piece's end, and are followed all at once.
     */
    private double[] overArrivals(int piece, double age, double reach, Fate fate) {
        Rates rates = pool.rates(piece);
        Occupancy.Span span = occupancy.span(piece);
        double length = pool.length(piece);
        double late = rates.arrival() == 0 ? 0 : Math.min(length, age + reach);
        Band early = rates.arrival() == 0 || late == length
                ? Band.EMPTY
                : span.area()
                        .plus(
                                -1,
                                late == 0
                                        ? Band.EMPTY
                                        : solver.integrate(span.trace().at(length - late), rates.ofNumber(), late)
                                                .area());
        double[] sums = fate.of(admitted(early.times(1 / length), rates), early.isEmpty() ? 0 : Double.MAX_VALUE);
        double from = 1 - late / length;
        for (double to : breaks(piece, age, late)) {
            GaussKronrod.add(
                    share -> fate.of(admitted(span.trace().at(share * length), rates), (1 - share) * length),
                    from,
                    to,
                    TOLERANCE,
                    sums);
            from = to;
        }
        span.trace().forget();
        visited.forEach(other -> prospects.values().forEach(prospect -> prospect.forget(other)));
        visited.clear();
        for (int i = 0; i < sums.length; i++) {
            sums[i] *= rates.arrival() * length;
        }
        return sums;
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

    private static Band admitted(Band found, Rates rates) {
        return found.upTo(rates.capacity() - 1).shifted(1);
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
                return new double[] {
                    all,
                    all - places.dot(prospect(Of.GIVING_UP, piece, left - ahead)),
                    waiting ? places.dot(prospect(Of.INTERRUPTION, piece, left - ahead)) : 0
                };
            }
            ahead -= left;
            places = pool.placesAfter(piece, places);
            piece = pool.timeline().next(piece);
            left = pool.length(piece);
        }
        return new double[3];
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

    private IntToDoubleFunction prospect(Of counted, int piece, double left) {
        Prospect prospect = prospects.get(counted);
        visited.add(piece);
        return prospect == null ? place -> 0 : prospect.at(piece, left);
    }

    private double reach(int piece, Of... counted) {
        double reach = 0;
        for (Of one : counted) {
            Prospect prospect = prospects.get(one);
            reach = Math.max(reach, prospect == null ? 0 : prospect.reach(piece));
        }
        return reach;
    }
}
