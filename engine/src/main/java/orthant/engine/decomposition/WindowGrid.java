package orthant.engine.decomposition;

import java.util.function.DoubleUnaryOperator;

/** Windows of time in geometric progression, on which curves are tabled and the robust-queueing workload is found. */
public final class WindowGrid {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final int GOLDEN_STEPS = 30;

    private final double shortest;
    private final double logRatio;
    private final int size;

    /** Covers a span with windows that grow by this ratio, or by more if there would otherwise be too many. */
    public WindowGrid(double shortest, double longest, double ratio, int most) {
        double span = Math.log(longest / shortest);
        this.shortest = shortest;
        logRatio = Math.max(Math.log(ratio), span / (most - 1));
        size = Math.max(2, (int) Math.ceil(span / logRatio - 1e-9) + 1);
    }

    public int size() {
        return size;
    }

    /** Returns the window at a place in the table, which need not be whole. */
    public double at(double place) {
        return shortest * Math.exp(place * logRatio);
    }

    /** Reads a tabled curve at any window. Beyond the table it is constant. */
    public double read(double[] curve, double window) {
        return between(curve, Math.log(window / shortest) / logRatio);
    }

    private double between(double[] curve, double place) {
        double within = Math.max(0, Math.min(size - 1, place));
        int below = Math.min(size - 2, (int) within);
        return curve[below] + (within - below) * (curve[below + 1] - curve[below]);
    }

    /**
     * Returns the largest value, over windows u, of sqrt(2 variance u) - drain u: the mean workload by robust queueing.
     * Both curves are for a unit of time. Where they are constant it is variance / (2 drain), as for Brownian motion.
     */
    public double workload(double[] drain, double[] variance) {
        DoubleUnaryOperator excess = place -> {
            double window = at(place);
            return Math.sqrt(2 * Math.max(0, between(variance, place)) * window) - between(drain, place) * window;
        };
        double best = 0;
        double before = Double.NEGATIVE_INFINITY;
        double here = excess.applyAsDouble(0);
        for (int k = 0; k < size; k++) {
            double after = k + 1 < size ? excess.applyAsDouble(k + 1) : Double.NEGATIVE_INFINITY;
            if (here >= before && here >= after) {
                best = Math.max(best, peak(excess, k - 1, k + 1));
            }
            before = here;
            here = after;
        }
        return best;
    }

    private static double peak(DoubleUnaryOperator function, double from, double to) {
        double far = from;
        double near = to;
        double inner = far + GOLDEN * (near - far);
        double value = function.applyAsDouble(inner);
        for (int step = 0; step < GOLDEN_STEPS; step++) {
            double trial = near + GOLDEN * (far - near);
            double trialValue = function.applyAsDouble(trial);
            if (trialValue > value) {
                near = inner;
                inner = trial;
                value = trialValue;
            } else {
                far = near;
                near = trial;
            }
        }
        return value;
    }
}
