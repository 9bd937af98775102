package orthant.engine.timevarying.frame;

import orthant.engine.method.Metric;

/** The expected sums of one section over some pieces of time. Every row that is no curve is a ratio of two of them. */
@SuppressWarnings("EnumOrdinal") // The ordinals index an array that never leaves this class.
public final class Totals {
    /** The first ones go by the clock, and those from {@link #ARRIVED} on by the time at which the customer came. */
    public enum Sum {
        TIME,
        SERVER_TIME,
        QUEUE_AREA,
        SERVICE_AREA,
        COMPLETIONS,
        /** Those present at time 0. */
        INITIAL,
        /** Those present at the horizon. */
        INSIDE,
        /** Those let in, with the initial customers' later visits. */
        ENTRIES,
        /** All who come, those turned away included. */
        ARRIVED,
        ADMITTED,
        WAITED,
        GAVE_UP,
        LOST,
        SERVED,
        WAIT,
        SOJOURN,
        SOJOURN_OF_SERVED
    }

    private static final int SUMS = Sum.values().length;

    private final double[] sums = new double[SUMS];

    public double get(Sum sum) {
        return sums[sum.ordinal()];
    }

    public Totals add(Sum sum, double amount) {
        sums[sum.ordinal()] += amount;
        return this;
    }

    public Totals add(Totals other) {
        for (int i = 0; i < SUMS; i++) {
            sums[i] += other.sums[i];
        }
        return this;
    }

    /** Returns a row's value, which is not finite where there is nobody or no time to take a mean over. */
    double read(Metric metric, boolean served) {
        return switch (metric.name()) {
            case "utilization" -> per(Sum.SERVICE_AREA, Sum.SERVER_TIME);
            case "throughput" -> per(Sum.COMPLETIONS, Sum.TIME);
            case "mean_number" -> per(Sum.QUEUE_AREA, Sum.TIME) + per(Sum.SERVICE_AREA, Sum.TIME);
            case "mean_queue" -> per(Sum.QUEUE_AREA, Sum.TIME);
            case "mean_wait" -> per(Sum.WAIT, Sum.ADMITTED);
            case "mean_sojourn" -> served ? per(Sum.SOJOURN_OF_SERVED, Sum.SERVED) : per(Sum.SOJOURN, Sum.ADMITTED);
            case "wait_probability" -> Math.min(1, per(Sum.WAITED, Sum.ARRIVED));
            case "abandon_probability" -> Math.min(1, per(Sum.GAVE_UP, Sum.ARRIVED));
            case "loss_probability" -> Math.min(1, per(Sum.LOST, Sum.ARRIVED));
            case "arrivals" -> get(Sum.ENTRIES);
            case "departures" -> Math.max(0, get(Sum.INITIAL) + get(Sum.ENTRIES) - get(Sum.INSIDE));
            case "still_inside" -> get(Sum.INSIDE);
            default -> throw new IllegalArgumentException("no reading of " + metric.name());
        };
    }

    private double per(Sum top, Sum bottom) {
        return get(bottom) > 0 ? Math.max(0, get(top)) / get(bottom) : Double.NaN;
    }
}
