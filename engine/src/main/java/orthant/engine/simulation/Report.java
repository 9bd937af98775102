package orthant.engine.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** Lists the rows that a run gives. */
final class Report {
    /** Gives the figure of a metric, at a point if it is a curve. */
    @FunctionalInterface
    interface Reader {
        Optional<Figure> read(Metric metric, double point);
    }

    private final Network network;
    private final Outputs outputs;
    private final double horizon;
    private final Periods periods;

    /** The horizon is infinite for the steady state. */
    Report(Network network, Outputs outputs, double horizon) {
        this.network = network;
        this.outputs = outputs;
        this.horizon = horizon;
        this.periods = Periods.of(network);
    }

    /** Returns the rows of a run so far. */
    Stream<Row> rows(Ledger ledger, Batches batches) {
        Intervals intervals = new Intervals(batches);
        return ledger.layout.sections().stream().flatMap(section -> {
            Optional<Gauge> gauge = ledger.gauge(section);
            return rows(
                    section,
                    part -> gauge.<Reader>map(whole -> new Readings(
                                    network,
                                    ledger.layout,
                                    batches,
                                    intervals,
                                    part < 0 ? whole : whole.byPart[part],
                                    part < 0 && Double.isInfinite(horizon))::read)
                            .orElse((metric, point) -> Optional.of(Intervals.figure(0, 0, 0))));
        });
    }

    /** Returns the rows that a run would give, without figures. */
    Stream<Row> blankRows() {
        return Section.of(network).stream()
                .flatMap(section -> rows(section, part -> (metric, point) -> Optional.empty()));
    }

    private Stream<Row> rows(Section section, Function<Integer, Reader> readers) {
        int parts = (int) Math.min(periods.parts(), Math.ceil(horizon / periods.partLength() - 1e-9));
        List<Metric> metrics = Metric.OF_NETWORKS.stream()
                .filter(metric -> applies(metric, section))
                .toList();
        return IntStream.range(-1, section.steps().isEmpty() ? 0 : parts)
                .boxed()
                .flatMap(part -> {
                    Reader reader = readers.apply(part);
                    Scope scope = part < 0 ? section.scope() : inPart(section.scope(), part);
                    Stream<Metric> counts =
                            part < 0 && Double.isFinite(horizon) ? Metric.OF_A_HORIZON.stream() : Stream.empty();
                    return Stream.concat(metrics.stream(), counts).flatMap(metric -> rows(metric, scope, reader));
                });
    }

    private static Scope inPart(Scope scope, int part) {
        return scope.withDetail((scope.detail() == null ? "" : scope.detail() + ",") + "period=" + (part + 1));
    }

    private Stream<Row> rows(Metric metric, Scope scope, Reader reader) {
        return points(metric, outputs)
                .map(points ->
                        points.stream().map(point -> new Row(metric, scope, point, () -> reader.read(metric, point))))
                .orElseGet(() -> Stream.of(new Row(metric, scope, null, () -> reader.read(metric, 0))));
    }

    /** Returns the points at which a metric is read, if it is a curve. */
    static Optional<List<Double>> points(Metric metric, Outputs outputs) {
        if (metric.isReadAtTimes()) {
            return Optional.of(outputs.times());
        }
        if (metric.isQuantile()) {
            return Optional.of(outputs.quantiles());
        }
        return metric.equals(Metric.NUMBER_TAIL) ? Optional.of(outputs.levels()) : Optional.empty();
    }

    private boolean applies(Metric metric, Section section) {
        Stream<Step> steps = section.steps().stream().map(network.steps()::get);
        return switch (metric.name()) {
            case "utilization" ->
                !section.isEndToEnd()
                        && !network.stations().get(section.station()).isDelay();
            case "service_level" -> false;
            case "throughput", "mean_number", "mean_queue", "mean_wait", "number_tail" -> true;
            case "abandon_probability" -> steps.anyMatch(step -> step.patience() != null);
            case "loss_probability" ->
                steps.anyMatch(step -> network.stationOf(step).capacity() != Station.UNLIMITED);
            default -> !section.steps().isEmpty();
        };
    }
}
