package orthant.jobs.format;

import java.util.List;
import java.util.stream.Stream;

/** The keys that each part of a file may have. */
public final class Keys {
    static final List<String> CUSTOMERS =
            List.of("arrivals", "routing", "route", "steps", "rotation", "measured", "population", "start", "priority");
    static final List<String> TOP = Stream.concat(
                    Stream.of(
                            "$schema",
                            "name",
                            "time_unit",
                            "parameters",
                            "model",
                            "stations",
                            "classes",
                            "diffusion",
                            "chain",
                            "vary",
                            "sample",
                            "scenarios",
                            "methods",
                            "outputs",
                            "expect",
                            "plan"),
                    CUSTOMERS.stream())
            .toList();
    static final List<String> STATION = List.of(
            "servers", "service", "patience", "capacity", "when_full", "breakdowns", "discipline", "shifts", "initial");
    static final List<String> DISCIPLINES = List.of("fifo", "priority", "preemptive", "sharing");
    static final List<String> SHIFTS = List.of("period", "servers");
    static final List<String> BREAKDOWNS = List.of("up", "repair");
    static final List<String> PROFILE = List.of("period", "factors");
    static final List<String> MEASURED = List.of("steps", "mean", "covariance");
    static final List<String> RANGE = List.of("from", "to", "steps");
    static final List<String> STEP = List.of("station", "service", "patience", "service_if_next");
    static final List<String> ARRIVALS =
            List.of("rate", "scv", "gap", "batch", "profile", "split", "rotation", "together");
    static final List<String> LAW =
            List.of("distribution", "mean", "scv", "sd", "min", "mode", "max", "values", "median", "p95");
    static final List<String> DISTRIBUTIONS = List.of(
            "constant",
            "exponential",
            "gamma",
            "erlang",
            "hyperexponential",
            "lognormal",
            "weibull",
            "uniform",
            "triangular",
            "empirical");
    static final List<String> DIFFUSION = List.of("drift", "covariance", "reflection", "pull");
    static final List<String> CHAIN = List.of("rates", "start", "target", "cut");
    static final List<String> OUTPUTS = List.of("times", "quantiles", "levels");
    public static final List<String> TARGET =
            List.of("metric", "station", "customer_class", "point", "detail", "at_least", "at_most");

    private Keys() {}
}
