package orthant.jobs.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.text.Words;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.format.Values;
import orthant.jobs.yaml.Node;

/** A limit on one estimate. Either limit may be infinite, and without both it only names the estimate. */
public record Target(Metric metric, Scope scope, @Nullable Double point, double atLeast, double atMost) {
    /** Reads a target, and checks its names against the scenario's model. The node may have the other keys too. */
    public static Target read(Node node, Scenario scenario, String... otherKeys) {
        node.only(Stream.concat(StudyFormat.TARGET.names().stream(), Stream.of(otherKeys))
                .toList());
        Target target = readKeys(node, scenario);
        if (!target.isLimited()) {
            throw node.fault("a target needs at_least or at_most");
        }
        return target;
    }

    /** Reads the name of an estimate, as a target without limits. */
    public static Target figure(Node node, Scenario scenario) {
        return readKeys(StudyFormat.FIGURE.check(node), scenario);
    }

    private static Target readKeys(Node node, Scenario scenario) {
        Values values = scenario.values();
        List<Metric> known = scenario.model() instanceof Diffusion
                ? List.of(Metric.MEAN, Metric.VARIANCE, Metric.NUMBER_TAIL)
                : Stream.concat(Metric.OF_NETWORKS.stream(), Metric.OF_A_HORIZON.stream())
                        .toList();
        Metric metric = new Metric(
                node.get("metric").word(known.stream().map(Metric::name).toList()));
        if (node.has("point") != (metric.isReadAtTimes() || metric.isQuantile() || metric.equals(Metric.NUMBER_TAIL))) {
            throw node.fault(metric.name()
                    + (node.has("point")
                            ? " takes no point"
                            : " needs a point: the time, quantile or level to read it at"));
        }
        if (scenario.model() instanceof Network network) {
            node.find("station")
                    .ifPresent(name -> check(
                            name,
                            "station",
                            network.stations().stream().map(Station::name).toList()));
            node.find("customer_class")
                    .ifPresent(name -> check(
                            name,
                            "class",
                            network.classes().stream()
                                    .map(CustomerClass::name)
                                    .filter(Objects::nonNull)
                                    .toList()));
        }
        Function<String, @Nullable String> text =
                key -> node.find(key).map(Node::text).orElse(null);
        ToDoubleFunction<Node> limit = metric.name().matches("mean_(wait|sojourn)|.*_quantile")
                ? values::time
                : metric.equals(Metric.THROUGHPUT) ? values::rate : values::number;
        Double point = node.find("point")
                .map(at -> metric.isReadAtTimes() ? values.time(at) : values.number(at))
                .orElse(null);
        return new Target(
                metric,
                new Scope(text.apply("station"), text.apply("customer_class"), text.apply("detail")),
                point,
                node.find("at_least").map(limit::applyAsDouble).orElse(Double.NEGATIVE_INFINITY),
                node.find("at_most").map(limit::applyAsDouble).orElse(Double.POSITIVE_INFINITY));
    }

    private static void check(Node name, String what, List<String> known) {
        if (!known.contains(name.text())) {
            throw name.fault(Words.unknown(what, name.text(), known));
        }
    }

    public boolean isLimited() {
        return Double.isFinite(atLeast) || Double.isFinite(atMost);
    }

    public Target withoutLimits() {
        return new Target(metric, scope, point, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns the key under {@code outputs} that must list the point, if the metric has one. */
    public Optional<String> outputsKey() {
        if (point == null) {
            return Optional.empty();
        }
        return Optional.of(
                metric.isReadAtTimes() ? "times" : metric.equals(Metric.NUMBER_TAIL) ? "levels" : "quantiles");
    }

    /** Returns the target in words, such as "mean_wait at triage at most 10". */
    public String describe() {
        return metric.name()
                + (point == null ? "" : "(" + Words.number(point) + ")")
                + (scope.station() == null ? "" : " at " + scope.station())
                + (scope.customerClass() == null ? "" : " of " + scope.customerClass())
                + (scope.detail() == null ? "" : " for " + scope.detail())
                + (Double.isFinite(atLeast) ? " at least " + Words.number(atLeast) : "")
                + (Double.isFinite(atMost) ? " at most " + Words.number(atMost) : "");
    }
}
