package orthant.jobs.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.jobs.query.SqlEngine;

/** Reads the scenarios of the view {@code _drawn}, with their outcomes and estimates. */
final class DrawnScenarios {
    /** Periods have room of their own, so that they do not thin the grid. */
    private static final int MOST_PERIOD_FIGURES = 100_000;

    private record Key(long scenario, String method) {}

    private record Listed(long scenario, int model, List<@Nullable Double> values) {}

    private final SqlEngine engine;
    private final List<ReportData.Parameter> parameters;
    private final Map<Long, ReportData.Case> cases = new LinkedHashMap<>();
    private final Map<Key, ReportData.Answer> answers = new HashMap<>();
    private final FigureTable figures = new FigureTable();

    DrawnScenarios(SqlEngine engine, List<ReportData.Parameter> parameters, List<NetworkDiagram> diagrams) {
        this.engine = engine;
        this.parameters = parameters;
        List<Listed> listed = list(diagrams.stream().map(NetworkDiagram::name).toList());
        Set<Long> withPeriods = withPeriods(listed, diagrams);
        for (Listed one : listed) {
            cases.put(
                    one.scenario(),
                    diagrams.get(one.model())
                            .toCase(one.model(), parameters, one.values(), withPeriods.contains(one.scenario())));
        }
        readOutcomes();
        readEstimates(FigureTable.WHOLE_ROWS + " and " + among(cases.keySet()));
        readEstimates(FigureTable.PERIOD_ROWS + " and " + among(withPeriods));
    }

    List<ReportData.Case> cases() {
        return List.copyOf(cases.values());
    }

    List<ReportData.Series> series() {
        return figures.series();
    }

    private List<Listed> list(List<String> models) {
        List<Listed> listed = new ArrayList<>();
        Rows.each(
                engine,
                "select scenario, model" + Thinning.columns(engine, parameters) + " from _drawn order by scenario",
                cells -> listed.add(new Listed(
                        Rows.whole(cells.get(0)), models.indexOf(Rows.text(cells.get(1))), Rows.numbers(cells, 2))));
        return listed;
    }

    /** Chooses the scenarios whose periods are drawn: those nearest to the one that the page opens at. */
    private Set<Long> withPeriods(List<Listed> listed, List<NetworkDiagram> diagrams) {
        Map<Long, Long> rows = new HashMap<>();
        Rows.each(
                engine,
                "select scenario, count(*) from _shown_results where " + FigureTable.PERIOD_ROWS + " and "
                        + among(listed.stream().map(Listed::scenario).toList()) + " group by 1",
                cells -> rows.put(Rows.whole(cells.get(0)), Rows.whole(cells.get(1))));
        int[] weights = diagrams.stream().mapToInt(NetworkDiagram::cycleWeight).toArray();
        Set<Long> chosen = new HashSet<>();
        long used = 0;
        for (Listed one : listed.stream()
                .sorted(Comparator.comparingDouble(this::distanceFromStart))
                .toList()) {
            used += rows.getOrDefault(one.scenario(), 0L) + weights[one.model()];
            if (used > MOST_PERIOD_FIGURES && !chosen.isEmpty()) {
                break;
            }
            chosen.add(one.scenario());
        }
        return chosen;
    }

    private double distanceFromStart(Listed one) {
        return IntStream.range(0, parameters.size())
                .mapToDouble(p -> {
                    Double value = one.values().get(p);
                    Double start = parameters.get(p).start();
                    return value == null || start == null || value.equals(start)
                            ? 0
                            : Math.abs(value - start) / (Math.abs(value) + Math.abs(start));
                })
                .sum();
    }

    /** Naming the scenarios lets the engine leave out the rest before it joins. */
    private static String among(Collection<Long> scenarios) {
        return scenarios.stream().map(String::valueOf).collect(Collectors.joining(", ", "scenario in (", ")"));
    }

    private void readOutcomes() {
        String query = "select scenario, method, status, message, notes from _shown_outcomes where "
                + among(cases.keySet()) + " order by 1, 2";
        Rows.each(engine, query, cells -> {
            Key key = new Key(Rows.whole(cells.get(0)), Rows.text(cells.get(1)));
            ReportData.Answer answer = FigureTable.answer(
                    key.method(),
                    Rows.text(cells.get(2)),
                    (String) cells.get(3),
                    cells.get(4) instanceof List<?> notes ? notes : List.of());
            answers.put(key, answer);
            Objects.requireNonNull(cases.get(key.scenario())).answers().add(answer);
        });
    }

    private void readEstimates(String condition) {
        String query =
                "select scenario, method, metric, station, customer_class, point, detail, value, lower, upper, kind"
                        + " from _shown_results where " + condition
                        + " order by 1, 2, 3, 4 nulls first, 5 nulls first, 6, 7 nulls first";
        Rows.each(
                engine,
                query,
                cells -> figures.add(
                        Objects.requireNonNull(answers.get(new Key(Rows.whole(cells.get(0)), Rows.text(cells.get(1))))),
                        new Estimate(
                                new Metric(Rows.text(cells.get(2))),
                                new Scope((String) cells.get(3), (String) cells.get(4), (String) cells.get(6)),
                                (Double) cells.get(5),
                                new Figure(
                                        Rows.number(cells.get(7)),
                                        (Double) cells.get(8),
                                        (Double) cells.get(9),
                                        Kind.valueOf(Rows.text(cells.get(10)).toUpperCase(Locale.ROOT))))));
    }
}
