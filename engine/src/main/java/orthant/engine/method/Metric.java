package orthant.engine.method;

import java.util.List;

/** What an estimate measures, by its name in results. A method may define further metrics of its own. */
public record Metric(String name) {
    public static final Metric UTILIZATION = new Metric("utilization");
    public static final Metric THROUGHPUT = new Metric("throughput");
    public static final Metric MEAN_NUMBER = new Metric("mean_number");
    public static final Metric MEAN_QUEUE = new Metric("mean_queue");
    public static final Metric MEAN_WAIT = new Metric("mean_wait");
    public static final Metric MEAN_SOJOURN = new Metric("mean_sojourn");
    public static final Metric SOJOURN_CDF = new Metric("sojourn_cdf");
    public static final Metric SOJOURN_QUANTILE = new Metric("sojourn_quantile");
    public static final Metric WAIT_CDF = new Metric("wait_cdf");
    public static final Metric WAIT_QUANTILE = new Metric("wait_quantile");
    public static final Metric SERVICE_LEVEL = new Metric("service_level");
    public static final Metric NUMBER_TAIL = new Metric("number_tail");
    public static final Metric WAIT_PROBABILITY = new Metric("wait_probability");
    public static final Metric ABANDON_PROBABILITY = new Metric("abandon_probability");
    public static final Metric LOSS_PROBABILITY = new Metric("loss_probability");
    public static final Metric TIME_SHARE = new Metric("time_share");
    public static final Metric MEAN = new Metric("mean");
    public static final Metric VARIANCE = new Metric("variance");

    /** The metrics of networks that mean the same in every method. */
    public static final List<Metric> OF_NETWORKS = List.of(
            UTILIZATION,
            THROUGHPUT,
            MEAN_NUMBER,
            MEAN_QUEUE,
            MEAN_WAIT,
            MEAN_SOJOURN,
            SOJOURN_CDF,
            SOJOURN_QUANTILE,
            WAIT_CDF,
            WAIT_QUANTILE,
            SERVICE_LEVEL,
            NUMBER_TAIL,
            WAIT_PROBABILITY,
            ABANDON_PROBABILITY,
            LOSS_PROBABILITY,
            TIME_SHARE);

    /** The mean counts in a simulation with a horizon: those who entered, those who left, and those present at its end. */
    public static final List<Metric> OF_A_HORIZON =
            List.of(new Metric("arrivals"), new Metric("departures"), new Metric("still_inside"));

    /** Tells whether this is a curve that is read at {@link Outputs#times}. */
    public boolean isReadAtTimes() {
        return name.endsWith("_cdf") || equals(SERVICE_LEVEL);
    }

    /** Tells whether this is a curve that is read at {@link Outputs#quantiles}. */
    public boolean isQuantile() {
        return name.endsWith("_quantile");
    }
}
