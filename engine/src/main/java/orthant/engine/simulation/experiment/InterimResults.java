package orthant.engine.simulation.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.simulation.output.ResultRow;
import orthant.engine.simulation.output.RowCatalog;
import orthant.engine.simulation.rare.BiasAllowance;
import orthant.engine.simulation.rare.BiasAllowance.Widened;
import orthant.engine.simulation.rare.OperatingPoints;
import orthant.engine.simulation.rare.RareEvents;
import orthant.engine.simulation.rare.UnseenEffects;
import orthant.engine.simulation.rare.UnseenEffects.Missed;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.RatioEstimate;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;

/** The rows of a run as it stands, each interval with its {@link BiasAllowance}. */
final class InterimResults {
    /** What a row's detail has beyond its section's. */
    private static final Pattern WITHIN_SECTION = Pattern.compile("((^|,)(period=\\d+|state=[a-z]+|fate=served))*$");

    /**
     * A row with its final figure.
     *
     * @param bias what unseen events may hold, as a share of the value
     * @param isWidened whether that makes up much of the interval
     */
    record Result(ResultRow row, Optional<Figure> figure, Missed bias, boolean isWidened) {}

    private record Key(Scope scope, boolean byClock) {}

    private final Network network;
    private final RunStatistics statistics;
    private final Batches batches;
    private final RowCatalog report;
    private final OperatingPoints points;
    private final UnseenEffects byCustomer;
    private final UnseenEffects byClock;
    private final Map<Scope, Section> sections;
    private final Map<Key, BiasAllowance> allowances = new HashMap<>();

    /** The horizon is infinite for the steady state. */
    InterimResults(Network network, RunStatistics statistics, Batches batches, RowCatalog report, double horizon) {
        this.network = network;
        this.statistics = statistics;
        this.batches = batches;
        this.report = report;
        points = new OperatingPoints(network, statistics, batches, horizon);
        byCustomer = new UnseenEffects(points, new RareEvents(points, horizon, Double.POSITIVE_INFINITY));
        byClock = Double.isInfinite(horizon)
                ? byCustomer
                : new UnseenEffects(points, new RareEvents(points, horizon, horizon));
        sections = statistics.layout.sections().stream()
                .collect(Collectors.toMap(Section::scope, section -> section, (first, same) -> first));
    }

    List<Result> of(Predicate<ResultRow> wanted) {
        List<ResultRow> rows = report.rows(statistics, batches).filter(wanted).toList();
        if (byCustomer.isEmpty() && byClock.isEmpty()) {
            return rows.stream().map(InterimResults::asItIs).toList();
        }
        List<ResultRow> plain = report.rows(statistics, batches.withoutControls())
                .filter(wanted)
                .toList();
        return IntStream.range(0, rows.size())
                .mapToObj(i -> widened(plain.get(i), rows.get(i)))
                .toList();
    }

    private static Result asItIs(ResultRow row) {
        return new Result(row, row.figure().get(), Missed.NOTHING, false);
    }

    private Result widened(ResultRow plain, ResultRow row) {
        Section section = sectionOf(row.scope());
        if (section.steps().isEmpty() || isPopulation(row, section)) {
            return asItIs(row);
        }
        BiasAllowance allowance = allowances.computeIfAbsent(
                new Key(section.scope(), BiasAllowance.isByClock(row)), key -> allowance(section, key.byClock));
        Optional<Figure> without = allowance.effects().isEmpty()
                ? Optional.empty()
                : plain.figure().get();
        if (without.isEmpty()) {
            return asItIs(row);
        }
        Widened best = allowance.best(row, without.get(), row.figure().get().orElse(without.get()));
        return new Result(row, best.figure(), best.relativeBias(), best.isMuchWider());
    }

    private Section sectionOf(Scope scope) {
        Section same = sections.get(scope);
        if (same != null) {
            return same;
        }
        String detail = WITHIN_SECTION.matcher(String.valueOf(scope.detail())).replaceFirst("");
        return Objects.requireNonNull(
                sections.get(new Scope(scope.station(), scope.customerClass(), detail.isEmpty() ? null : detail)));
    }

    /** No event changes the number in a closed class. */
    private boolean isPopulation(ResultRow row, Section section) {
        return (row.metric().equals(Metric.MEAN_NUMBER) || row.metric().equals(Metric.NUMBER_TAIL))
                && section.isEndToEnd()
                && section.steps().stream()
                        .allMatch(s -> network.classes()
                                .get(network.steps().get(s).customerClass())
                                .isClosed());
    }

    private BiasAllowance allowance(Section section, boolean isByClock) {
        StatCollector collector = statistics.collector(section).orElseThrow();
        double arrivals = Math.max(1, OperatingPoints.visits(batches, collector)) / points.time;
        return new BiasAllowance(
                (isByClock ? byClock : byCustomer).on(section, arrivals),
                arrivals,
                RatioEstimate.sum(batches.series(collector.offset, BatchCell.QUEUE_AREA)) / points.time,
                section.isEndToEnd()
                        ? 1
                        : network.stations().get(section.station()).meanServers(),
                network.sources().size() == 1 && !network.hasClosedClass());
    }
}
