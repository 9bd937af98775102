package orthant.engine.auto.calibration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.time.Periods;

/**
 * Ranges for the approximations of {@code transient}. Each row has a scale that says where it can err, as a number present
 * errs with its queue, and its range reaches as many scales as held nine in ten of its group's rows on generated networks.
 */
public final class CycleRanges {
    public static final String FILE = "cycles.txt";

    private static final Set<Feature> FEATURES = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PROFILE,
            Feature.SHIFTS,
            Feature.SHIFT_FINISH,
            Feature.SERVICE_PROFILE,
            Feature.PATIENCE);

    private static final CycleRanges SHIPPED = new CycleRanges(Calibration.resource(FILE));

    /** A row with its group and its scale. */
    public record Scaled(Estimate row, String group, double scale) {}

    private final Map<String, Double> reaches;

    /** Takes a line for each group: its name, a space and its reach. */
    public CycleRanges(String text) {
        reaches = text.lines()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1))));
    }

    public static CycleRanges fitted() {
        return SHIPPED;
    }

    /** Says what puts a network outside the calibration, if anything does. */
    public static Optional<String> departure(Network network) {
        boolean pool = network.steps().size() == 1;
        Periods periods = Periods.of(network);
        Limits limits = new Limits()
                .within(network, FEATURES)
                .stations(network, 6, pool ? 500 : 150)
                .atMost(network.sources().size(), 1, () -> "the number of streams");
        for (Step step : network.steps()) {
            Station station = network.stationOf(step);
            Law law = step.service();
            double length = law.mean() * periods.parts() / periods.length();
            boolean closes =
                    station.shifts() != null && station.shifts().servers().contains(0);
            limits.require(
                            () -> network.stepsAt(step.station()).length == 1,
                            () -> "several steps" + Limits.place(station))
                    .require(
                            () -> (Predictors.isUsual(law) || law instanceof Law.Lognormal)
                                    && law.scv() >= 0.25
                                    && law.scv() <= 2,
                            () -> "the law of the service" + Limits.place(station))
                    .require(
                            () -> length >= 0.02 && length <= 0.7,
                            () -> "services that are very short or long beside a period" + Limits.place(station))
                    .require(
                            () -> pool || (step.patience() == null && step.serviceProfile() == null),
                            () -> "patience or a varying service in a network," + Limits.place(station))
                    .require(
                            () -> step.patience() == null || !step.patience().inService(),
                            () -> "patience in service" + Limits.place(station))
                    .require(
                            () -> !closes || step.patience() != null,
                            () -> "a closure through which customers wait" + Limits.place(station))
                    .atMost(
                            network.traffic().load(step.station()),
                            step.patience() != null ? 1.15 : pool ? 0.98 : 0.96,
                            () -> "the mean load" + Limits.place(station));
        }
        return limits.departure();
    }

    /** Returns the rows that are approximations and may have a range. */
    public static List<Scaled> scaled(Network network, List<Estimate> rows) {
        Map<Scope, Map<Metric, Double>> means = new HashMap<>();
        rows.stream()
                .filter(row -> row.point() == null)
                .forEach(row -> means.computeIfAbsent(row.scope(), scope -> new HashMap<>())
                        .put(row.metric(), row.value()));
        return rows.stream()
                .filter(row -> row.figure().kind() == Kind.APPROXIMATION)
                .filter(row -> !row.metric().isQuantile()
                        || (Objects.requireNonNull(row.point()) >= 0.5 && row.point() <= 0.99))
                .map(row -> new Scaled(row, group(network, row), scale(row, means.getOrDefault(row.scope(), Map.of()))))
                .toList();
    }

    private static String group(Network network, Estimate row) {
        String detail = String.valueOf(row.scope().detail());
        return String.join(
                " ",
                network.steps().size() == 1 ? "pool" : row.scope().station() == null ? "network" : "station",
                detail.contains("period=") ? "period" : "cycle",
                row.metric().name()
                        + (detail.contains("fate=") ? "_served" : "")
                        + (row.metric().isQuantile() && Objects.requireNonNull(row.point()) > 0.95 ? "_far" : ""));
    }

    private static double scale(Estimate row, Map<Metric, Double> means) {
        Metric metric = row.metric();
        double value = row.value();
        ToDoubleFunction<Metric> mean = other -> means.getOrDefault(other, 0.0);
        if (metric.equals(Metric.MEAN_NUMBER) || metric.equals(Metric.MEAN_QUEUE)) {
            return mean.applyAsDouble(Metric.MEAN_QUEUE)
                    + (metric.equals(Metric.MEAN_NUMBER) ? 0.1 : 0.005) * mean.applyAsDouble(Metric.MEAN_NUMBER)
                    + 0.005;
        }
        if (metric.equals(Metric.MEAN_SOJOURN) || metric.equals(Metric.MEAN_WAIT)) {
            return mean.applyAsDouble(Metric.MEAN_WAIT)
                    + (metric.equals(Metric.MEAN_SOJOURN) ? 0.1 : 0.005) * mean.applyAsDouble(Metric.MEAN_SOJOURN);
        }
        if (metric.isQuantile() || metric.equals(Metric.THROUGHPUT)) {
            return value + (metric.equals(Metric.WAIT_QUANTILE) ? 0.1 * mean.applyAsDouble(Metric.MEAN_SOJOURN) : 0);
        }
        return Math.sqrt(Math.max(0, value * (1 - value))) + 0.03;
    }

    public OptionalDouble reach(String group) {
        Double reach = reaches.get(group);
        return reach == null ? OptionalDouble.empty() : OptionalDouble.of(reach);
    }

    /** Returns the rows, with a range on each approximation whose group has one. */
    public List<Estimate> ranged(Network network, List<Estimate> rows) {
        Map<Estimate, Estimate> ranged = new HashMap<>();
        for (Scaled scaled : scaled(network, rows)) {
            reach(scaled.group).ifPresent(reach -> {
                Estimate row = scaled.row;
                Metric metric = row.metric();
                boolean share = metric.isReadAtTimes()
                        || metric.name().endsWith("_probability")
                        || metric.equals(Metric.NUMBER_TAIL);
                double upper = row.value() + reach * scaled.scale;
                ranged.put(
                        row,
                        new Estimate(
                                metric,
                                row.scope(),
                                row.point(),
                                new Figure(
                                        row.value(),
                                        Math.min(row.value(), Math.max(0, row.value() - reach * scaled.scale)),
                                        share ? Math.max(row.value(), Math.min(1, upper)) : upper,
                                        Kind.CALIBRATED)));
            });
        }
        return rows.stream().map(row -> ranged.getOrDefault(row, row)).toList();
    }
}
