package orthant.jobs.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;
import orthant.jobs.query.SqlEngine;

/** Reads the scenarios of the view {@code _drawn}, with their outcomes and estimates. */
final class DrawnScenarios {
    /** Of the finer rows, only those over the customers who complete are drawn. */
    static final String DRAWN_ROWS = "(detail is null or detail = 'fate=served')";

    private static final int LONGEST_TEXT = 600;
    private static final int MOST_NOTES = 20;
    /** Strongest first, as the page's script numbers them. */
    private static final List<Kind> KINDS =
            List.of(Kind.EXACT, Kind.BOUNDS, Kind.CONFIDENCE, Kind.CALIBRATED, Kind.APPROXIMATION);

    private record Key(long scenario, String method) {}

    private final SqlEngine engine;
    private final Map<Long, ReportData.Case> cases = new LinkedHashMap<>();
    private final Map<Key, ReportData.Answer> answers = new HashMap<>();
    private final Map<ReportData.Series, Integer> series = new LinkedHashMap<>();

    DrawnScenarios(SqlEngine engine, List<ReportData.Parameter> parameters, List<NetworkDiagram> diagrams) {
        this.engine = engine;
        readScenarios(parameters, diagrams);
        readOutcomes();
        readEstimates();
    }

    List<ReportData.Case> cases() {
        return List.copyOf(cases.values());
    }

    List<ReportData.Series> series() {
        return List.copyOf(series.keySet());
    }

    private void readScenarios(List<ReportData.Parameter> parameters, List<NetworkDiagram> diagrams) {
        List<String> models = diagrams.stream().map(NetworkDiagram::name).toList();
        String columns = parameters.stream()
                .map(parameter -> ", " + Thinning.column(engine, parameter.name()))
                .collect(Collectors.joining());
        Rows.each(engine, "select scenario, model" + columns + " from _drawn order by scenario", cells -> {
            List<@Nullable Double> values = new ArrayList<>();
            Map<String, Double> fixed = new HashMap<>();
            for (int p = 0; p < parameters.size(); p++) {
                Double value = (Double) cells.get(2 + p);
                values.add(value);
                if (value != null && Double.isFinite(value)) {
                    fixed.put(parameters.get(p).name(), value);
                }
            }
            int model = models.indexOf(Rows.text(cells.get(1)));
            cases.put(
                    Rows.whole(cells.get(0)),
                    new ReportData.Case(model, values, diagrams.get(model).loads(fixed), new ArrayList<>()));
        });
    }

    /** Naming the scenarios lets the engine leave out the rest before it joins. */
    private String drawn() {
        return cases.keySet().stream().map(String::valueOf).collect(Collectors.joining(", ", "scenario in (", ")"));
    }

    private void readOutcomes() {
        String query = "select scenario, method, status, message, notes from _shown_outcomes where " + drawn()
                + " order by 1, 2";
        Rows.each(engine, query, cells -> {
            Key key = new Key(Rows.whole(cells.get(0)), Rows.text(cells.get(1)));
            ReportData.Answer answer = new ReportData.Answer(
                    key.method(),
                    Rows.text(cells.get(2)),
                    cells.get(3) instanceof String message ? shortened(message) : null,
                    cells.get(4) instanceof List<?> notes ? notes(notes) : List.of(),
                    new ArrayList<>());
            answers.put(key, answer);
            Objects.requireNonNull(cases.get(key.scenario())).answers().add(answer);
        });
    }

    private static List<String> notes(List<?> notes) {
        return Stream.concat(
                        notes.stream().limit(MOST_NOTES).map(note -> shortened(String.valueOf(note))),
                        notes.size() > MOST_NOTES
                                ? Stream.of("and " + (notes.size() - MOST_NOTES) + " more, in the view outcomes")
                                : Stream.empty())
                .toList();
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }

    private void readEstimates() {
        String query =
                "select scenario, method, metric, station, customer_class, point, kind, value, lower, upper, detail"
                        + " from _shown_results where " + DRAWN_ROWS + " and " + drawn()
                        + " order by 1, 2, 3, 4 nulls first, 5 nulls first, 6, 11 nulls first";
        Rows.each(engine, query, cells -> {
            ReportData.Series name = new ReportData.Series(
                    Rows.text(cells.get(2)),
                    (String) cells.get(3),
                    (String) cells.get(4),
                    (Double) cells.get(5),
                    cells.get(10) != null);
            series.putIfAbsent(name, series.size());
            Kind kind = Kind.valueOf(Rows.text(cells.get(6)).toUpperCase(Locale.ROOT));
            List<Number> figure = new ArrayList<>(
                    List.of(series.get(name), KINDS.indexOf(kind), Rows.rounded(Rows.number(cells.get(7)))));
            if (kind != Kind.EXACT && cells.get(8) instanceof Double lower && cells.get(9) instanceof Double upper) {
                // Rounding outwards keeps a guaranteed range guaranteed.
                figure.add(Rows.rounded(lower, RoundingMode.FLOOR));
                figure.add(Rows.rounded(upper, RoundingMode.CEILING));
            }
            Objects.requireNonNull(answers.get(new Key(Rows.whole(cells.get(0)), Rows.text(cells.get(1)))))
                    .figures()
                    .add(figure);
        });
    }
}
