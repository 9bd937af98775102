package orthant.engine.numerics;

import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The law of a wait or a sojourn, which may be 0 with some chance and is otherwise continuous. */
@FunctionalInterface
public interface TimeLaw {
    /** The law of a time that is always 0. */
    TimeLaw NONE = time -> 0;

    /** Returns the chance of lasting longer than the time. */
    double survival(double time);

    /** Returns the least time within which this share is done. The search starts at a typical time, such as the mean. */
    default double quantile(double share, double typical) {
        double tail = 1 - share;
        if (survival(0) <= tail) {
            return 0;
        }
        double high = Math.max(typical, 1e-200);
        while (survival(high) > tail) {
            high *= 4;
        }
        double low = high / 4;
        while (low > 0 && survival(low) <= tail) {
            high = low;
            low /= 4;
        }
        return new BrentSolver(1e-13, Double.MIN_NORMAL, 0).findRoot(time -> survival(time) - tail, low, high);
    }
}
