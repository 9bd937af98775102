package orthant.engine.simulation.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.ConfidenceIntervals;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.simulation.time.Periods;

/** Lists the rows that a run gives. */
public final class RowCatalog {
    /** Gives the figure of a metric, at a point if it is a curve. */
    @FunctionalInterface
    public interface Reader {
        Optional<Figure> read(Metric metric, double point);

        /** The default is for a method whose servers only work or idle. */
        default Optional<Figure> timeShare(ServerState state) {
            return switch (state) {
                case WORKING -> read(Metric.UTILIZATION, 0);
                case IDLE ->
                    read(Metric.UTILIZATION, 0)
                            .map(used -> new Figure(
                                    Math.max(0, 1 - used.value()),
                                    used.upper() == null ? null : Math.max(0, 1 - used.upper()),
                                    used.lower() == null ? null : Math.max(0, 1 - used.lower()),
                                    used.kind()));
                default -> Optional.empty();
            };
        }
    }

    /** Gives the reader of a part of the period, or of the whole for -1, over all customers or over those served. */
    @FunctionalInterface
    public interface Readers {
        Reader of(int part, boolean served);
    }

    private static final List<Metric> OF_THOSE_SERVED =
            List.of(Metric.MEAN_SOJOURN, Metric.SOJOURN_CDF, Metric.SOJOURN_QUANTILE);

    private final Network network;
    private final Outputs outputs;
    private final Horizon horizon;
    private final Periods periods;
    private final boolean losesCustomers;

    public RowCatalog(Network network, Outputs outputs, Horizon horizon) {
        this.network = network;
        this.outputs = outputs;
        this.horizon = horizon;
        this.periods = Periods.of(network);
        this.losesCustomers = Feature.thinsFlows(network);
    }

    /** Returns the rows of a run so far. */
    public Stream<ResultRow> rows(RunStatistics statistics, Batches batches) {
        ConfidenceIntervals intervals = new ConfidenceIntervals(batches);
        return statistics.layout.sections().stream().flatMap(section -> {
            Optional<StatCollector> collector = statistics.collector(section);
            return rows(
                    section,
                    (part, served) -> collector
                            .<Reader>map(chosen -> new SectionEstimator(
                                    network,
                                    statistics.layout,
                                    batches,
                                    intervals,
                                    chosen,
                                    part,
                                    served,
                                    part < 0 && !served && !horizon.isFinite() && statistics.tripsAreVisits))
                            .orElse((metric, point) -> Optional.of(ConfidenceIntervals.figure(0, 0, 0))));
        });
    }

    /** Returns the rows that a run would give, without figures. */
    Stream<ResultRow> blankRows() {
        return Section.of(network).stream()
                .flatMap(section -> rows(section, (part, served) -> (metric, point) -> Optional.empty()));
    }

    /** Returns the rows of one section, which another method may fill with figures of its own. */
    public Stream<ResultRow> rows(Section section, Readers readers) {
        List<ServerState> states = ServerState.of(network, section);
        List<Metric> metrics = Metric.OF_NETWORKS.stream()
                .filter(metric -> applies(metric, section))
                .toList();
        return IntStream.concat(
                        IntStream.of(-1), section.steps().isEmpty() ? IntStream.empty() : horizon.parts(periods))
                .boxed()
                .flatMap(part -> {
                    Reader reader = readers.of(part, false);
                    Scope scope = part < 0 ? section.scope() : narrowed(section.scope(), "period=" + (part + 1));
                    Stream<Metric> counts =
                            part < 0 && horizon.isFinite() ? Metric.OF_A_HORIZON.stream() : Stream.empty();
                    Stream<ResultRow> all = Stream.concat(
                            Stream.concat(metrics.stream(), counts).flatMap(metric -> rows(metric, scope, reader)),
                            states.stream()
                                    .map(state -> new ResultRow(
                                            Metric.TIME_SHARE,
                                            narrowed(scope, state.detail()),
                                            null,
                                            () -> reader.timeShare(state))));
                    if (!losesCustomers || section.steps().isEmpty()) {
                        return all;
                    }
                    Reader served = readers.of(part, true);
                    return Stream.concat(
                            all, OF_THOSE_SERVED.stream().flatMap(metric -> rows(metric, scope.served(), served)));
                });
    }

    private static Scope narrowed(Scope scope, String detail) {
        return scope.withDetail((scope.detail() == null ? "" : scope.detail() + ",") + detail);
    }

    private Stream<ResultRow> rows(Metric metric, Scope scope, Reader reader) {
        return points(metric, outputs)
                .map(points -> points.stream()
                        .map(point -> new ResultRow(metric, scope, point, () -> reader.read(metric, point))))
                .orElseGet(() -> Stream.of(new ResultRow(metric, scope, null, () -> reader.read(metric, 0))));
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
            case "throughput", "mean_number", "mean_queue", "mean_wait", "number_tail" -> true;
            case "abandon_probability" ->
                steps.anyMatch(step -> step.patience() != null || (step.rules().fork() != null && losesCustomers));
            case "time_share" -> false;
            case "loss_probability" ->
                steps.anyMatch(step -> network.stationOf(step).capacity() != Station.UNLIMITED
                        || !network.stationOf(step).balking().isEmpty());
            default -> !section.steps().isEmpty();
        };
    }
}
