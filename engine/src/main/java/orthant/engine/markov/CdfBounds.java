package orthant.engine.markov;

import java.util.Optional;
import java.util.function.DoublePredicate;
import orthant.engine.method.Figure;

/** A lower and an upper bound on the distribution function of a time. Both rise with the time. */
public interface CdfBounds {
    /** The bounds that hold for any time at all. */
    CdfBounds UNKNOWN = new CdfBounds() {
        @Override
        public double lower(double time) {
            return 0;
        }

        @Override
        public double upper(double time) {
            return 1;
        }
    };

    double lower(double time);

    double upper(double time);

    /** Returns 1 - lower, which an exact law computes without cancellation. */
    default double tail(double time) {
        return 1 - lower(time);
    }

    /** Tells whether the two bounds are one and the same law. */
    default boolean isExact() {
        return false;
    }

    default double width(double time) {
        return upper(time) - lower(time);
    }

    default Figure cdf(double time) {
        return isExact() ? Figure.exact(lower(time)) : Figure.bounds(lower(time), upper(time));
    }

    /** Returns a time that the quantile cannot exceed: infinity if the lower bound never reaches the share. */
    default double latest(double share) {
        return crossing(time -> share > 0.5 ? tail(time) <= 1 - share : lower(time) >= share);
    }

    /** Returns a time that the quantile cannot be below. */
    default double earliest(double share) {
        return Math.max(0, Math.nextDown(crossing(time -> upper(time) >= share)));
    }

    /** Returns the quantile, if it has a finite bound. A known mean gives one, by Markov's inequality. */
    default Optional<Figure> quantile(double share, double mean) {
        double latest = latest(share);
        if (isExact()) {
            return Double.isFinite(latest) ? Optional.of(Figure.exact(latest)) : Optional.empty();
        }
        latest = Math.min(latest, mean / (1 - share) * (1 + 1e-9));
        return Double.isFinite(latest)
                ? Optional.of(Figure.bounds(Math.min(earliest(share), latest), latest))
                : Optional.empty();
    }

    /** Finds the first time that passes a test. Bisecting the bits of a double needs no scale and at most 63 steps. */
    private static double crossing(DoublePredicate reached) {
        double longest = 1e100;
        if (reached.test(0)) {
            return 0;
        }
        if (!reached.test(longest)) {
            return Double.POSITIVE_INFINITY;
        }
        long before = 0;
        long after = Double.doubleToLongBits(longest);
        while (after - before > 1) {
            long middle = (before + after) >>> 1;
            if (reached.test(Double.longBitsToDouble(middle))) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return Double.longBitsToDouble(after);
    }
}
