package orthant.engine.renewal;

import java.util.List;
import java.util.stream.Stream;
import orthant.engine.method.Figure;
import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;

/** The mean wait at one first-come, first-served server, for any laws of the gaps and the services, between bounds. */
public final class GiG1 {
    /** The width aimed for, as a share of the mean wait. */
    private static final double TOLERANCE = 1e-3;

    /** A width below this share of the mean service time is narrow enough, however short the wait. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final int LEAST_POINTS = 256;
    private static final int MANY_POINTS = 4_096;
    private static final int MOST_ROUNDS = 12;
    private static final int MOST_FULL_ROUNDS = 2;
    private static final double DAMPING = 20;

    private final Distribution gap;
    private final Distribution service;

    /** Only the difference of a service and a gap matters, so the least time of either is taken from both. */
    private final double shift;

    private final double drift;
    private final double negligible;

    /** The step of a lattice on which both laws lie, or 0. */
    private final double commonStep;

    private final WaitTail tail;

    private double lower;
    private double upper;

    private GiG1(Law gapLaw, Law serviceLaw) {
        gap = Distribution.of(gapLaw);
        service = Distribution.of(serviceLaw);
        shift = Math.min(gap.least(), service.least());
        drift = gapLaw.mean() - serviceLaw.mean();
        tail = new WaitTail(gap, service, serviceLaw, drift);
        negligible = NEGLIGIBLE * serviceLaw.mean();
        commonStep = commonStep(atoms(gapLaw), atoms(serviceLaw), shift);
        // The classical bounds, Kingman's and Marchal's, which are close in very heavy traffic.
        upper = (variance(gapLaw) + variance(serviceLaw)) / (2 * drift) * (1 + 1e-9);
        lower = Math.max(0, (serviceLaw.secondMoment() - 2 * serviceLaw.mean() * gapLaw.mean()) / (2 * drift));
    }

    /**
     * Returns the mean wait, as bounds. The load must be below 1.
     *
     * @param mostPoints the size of the largest lattice to try, a power of 2, to which time and memory are proportional
     */
    public static Figure meanWait(Law gap, Law service, int mostPoints) {
        if (neverWaits(gap, service, 1)) {
            return Figure.exact(0);
        }
        GiG1 queue = new GiG1(gap, service);
        queue.refine(mostPoints);
        return Figure.bounds(Math.min(queue.lower, queue.upper), queue.upper);
    }

    /** Tells whether every service ends before its server, of so many taken in turn, is needed again. */
    public static boolean neverWaits(Law gap, Law service, int servers) {
        boolean bounded = service.scv() == 0
                || service instanceof Law.Uniform
                || service instanceof Law.Triangular
                || service instanceof Law.Empirical
                || (service instanceof Law.Pareto pareto && Double.isFinite(pareto.max()));
        return bounded
                && Distribution.of(service)
                                .survival(servers * Distribution.of(gap).least())
                        == 0;
    }

    /** Shortens the lattice's step while rounding holds the bounds apart, and lengthens its reach while the rest does. */
    private void refine(int mostPoints) {
        double whole = Math.max(4 * farPoint(gap, 3e-4), 2 * farPoint(service, 1e-2));
        double step = Math.sqrt(TOLERANCE * drift * upper);
        double margin = 1;
        int fullRounds = 0;
        for (int round = 0; round < MOST_ROUNDS && fullRounds < MOST_FULL_ROUNDS && !isNarrow(); round++) {
            double needed = whole / step < MANY_POINTS ? whole : reachOfWaits(whole);
            double reach = margin * needed;
            int points = points(reach / step, mostPoints);
            boolean fits = commonStep > 0 && reach / commonStep <= Math.min(mostPoints, 16.0 * points);
            points = fits ? points(reach / commonStep, mostPoints) : points;
            step = fits ? commonStep : reach / points;
            DriftBounds bounds = boundsOn(step, points, needed < whole);
            double top = bounds.upper() * step;
            double middle = bounds.lowerOnLattice() * step;
            double bottom = fits ? middle : bounds.lower() * step;
            upper = Math.min(upper, top);
            lower = Math.max(lower, bottom);
            double rounding = (middle - bottom) / allowed();
            double rest = (top - middle) / allowed();
            if (points == mostPoints) {
                fullRounds++;
                margin *= rest > rounding ? 3 : 1.0 / 3;
            } else if (rest > 0.3 && (needed == whole || (rest > rounding && reachOfWaits(whole) == needed))) {
                margin *= rest < 10 ? 2 : 4;
            }
            step /= rounding > 0.7 ? Math.min(8, Math.sqrt(rounding / 0.6)) : 1;
        }
    }

    /** Returns the shortest reach, up to the given one, of which the wait hardly ever passes an eighth. */
    private double reachOfWaits(double reach) {
        double shortest = reach;
        while (tail.excess(shortest / 12) < allowed() / 20) {
            shortest /= 1.5;
        }
        return shortest;
    }

    /** Works on one lattice, which may be long enough for the waits and yet cut off the longer gaps. */
    private DriftBounds boundsOn(double step, int points, boolean cutsGaps) {
        LatticeLaw gaps = new LatticeLaw(gap, shift, step, points);
        LatticeLaw services = new LatticeLaw(service, shift, step, points);
        Spectrum.Circle circle = new Spectrum.Circle(2 * points);
        // Damping the wait's tail magnifies the gap's, so it suits only a lattice that holds all of that.
        boolean longWaits = step * points < 15 * upper && gaps.above(points / 2) < 1e-7;
        double damping = cutsGaps ? -DAMPING : longWaits ? DAMPING : 0;
        double[] curvature = WienerHopf.curvature(gaps, services, drift / step, circle, damping, points / 4);
        double farWait = cutsGaps ? tail.excess(step * points / 8) / step : Double.POSITIVE_INFINITY;
        return new DriftBounds(gaps, services, drift / step, circle, curvature, farWait);
    }

    private boolean isNarrow() {
        return upper - lower <= allowed();
    }

    private double allowed() {
        return Math.max(TOLERANCE * upper, negligible);
    }

    /** Returns a time, from the shift, beyond which lies at most this share of the law's mean. */
    private double farPoint(Distribution law, double share) {
        double mean = law.excess(shift);
        double point = mean;
        while (mean > 0 && law.excess(shift + point) > share * mean) {
            point *= 1.25;
        }
        return point;
    }

    private static int points(double wanted, int most) {
        return Integer.highestOneBit(2 * (int) Math.max(LEAST_POINTS, Math.min(most, wanted)) - 1);
    }

    private static double variance(Law law) {
        return law.mean() * law.mean() * law.scv();
    }

    private static List<Double> atoms(Law law) {
        if (law instanceof Law.Empirical listed) {
            return listed.values();
        }
        return law.scv() == 0 ? List.of(law.mean()) : List.of();
    }

    /** Euclid's algorithm, for times that are multiples of one step but for their last digits. */
    private static double commonStep(List<Double> gaps, List<Double> services, double shift) {
        double[] times = Stream.concat(gaps.stream(), services.stream())
                .mapToDouble(time -> time - shift)
                .sorted()
                .toArray();
        if (gaps.isEmpty() || services.isEmpty()) {
            return 0;
        }
        double longest = times[times.length - 1];
        double step = longest;
        for (double time : times) {
            for (double rest = Math.abs(Math.IEEEremainder(time, step)); rest > 1e-7 * longest; ) {
                double next = Math.abs(Math.IEEEremainder(step, rest));
                step = rest;
                rest = next;
            }
            step = longest / Math.rint(longest / step);
        }
        for (double time : times) {
            if (Math.abs(Math.IEEEremainder(time, step)) > 1e-15 * (longest + shift)) {
                return 0;
            }
        }
        return step;
    }
}
