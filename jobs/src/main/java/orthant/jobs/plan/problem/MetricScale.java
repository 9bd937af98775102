package orthant.jobs.plan.problem;

import orthant.engine.method.Metric;
import orthant.jobs.study.Target;

/**
 * Scales on which a metric's errors are about equally large at every level. A time or a count is read by its
 * logarithm. A share is read as the tail exp(-t / m) of an exponential law, by the logarithm of t / m, so that a step
 * on any scale is the logarithm of a factor in time.
 */
public enum MetricScale {
    SIZE,
    /** A share that a longer wait lowers. */
    SHARE_WITHIN,
    /** A share that a longer wait raises. */
    SHARE_BEYOND;

    private static final double TINY = 1e-15;

    public static MetricScale of(Metric metric) {
        if (metric.isReadAtTimes()) {
            return SHARE_WITHIN;
        }
        return metric.name().endsWith("_probability") || metric.equals(Metric.NUMBER_TAIL) ? SHARE_BEYOND : SIZE;
    }

    /** Returns how far the best value of a range lies inside the target; below 0, how far it misses. */
    public static double slack(Target target, double lower, double upper) {
        MetricScale scale = of(target.metric());
        return Math.min(
                Double.isFinite(target.atLeast())
                        ? scale.place(upper) - scale.place(target.atLeast())
                        : Double.POSITIVE_INFINITY,
                Double.isFinite(target.atMost())
                        ? scale.place(target.atMost()) - scale.place(lower)
                        : Double.POSITIVE_INFINITY);
    }

    /** Returns a value in the form in which the delays at different stations about add up: a share within, as the mean m / t. */
    public double toAdditive(double value) {
        return this == SHARE_WITHIN ? Math.exp(-place(value)) : value;
    }

    public double fromAdditive(double sum) {
        return this == SHARE_WITHIN ? -Math.expm1(-1 / Math.max(TINY, sum)) : sum;
    }

    private double place(double value) {
        double share = Math.max(TINY, Math.min(1 - TINY, value));
        return switch (this) {
            case SIZE -> Math.log(Math.max(TINY, value));
            case SHARE_WITHIN -> Math.log(-Math.log1p(-share));
            case SHARE_BEYOND -> -Math.log(-Math.log(share));
        };
    }

    /** Moves one end of an interval to some times its distance from the value, in logarithms or in log odds. */
    public double stretch(double value, double end, double factor) {
        if (this == SIZE) {
            return stretchSize(value, end, factor);
        }
        if (value > 0.5) {
            return 1 - stretch(1 - value, 1 - end, factor);
        }
        return 1 / (1 + 1 / stretchSize(value / (1 - value), end / (1 - end), factor));
    }

    /** Where nothing was seen, Wilson's limit grows as the square of the normal quantile. */
    private static double stretchSize(double value, double end, double factor) {
        return value > 0 ? value * Math.pow(end / value, factor) : end * factor * factor;
    }
}
