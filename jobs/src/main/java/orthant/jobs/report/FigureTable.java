package orthant.jobs.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Scope;

/** Turns outcomes into a page's answers, and numbers the series that they have. */
final class FigureTable {
    /** The rows about the whole cycle that are drawn, as SQL. */
    static final String WHOLE_ROWS =
            "(detail is null or detail = 'fate=served' or detail like 'state=%' and detail not like '%,%')";

    /** The rows about one period that are drawn, as SQL. */
    static final String PERIOD_ROWS = "(detail like 'period=%' and (station is null or customer_class is null))";

    private static final Pattern DETAIL = Pattern.compile("(?:period=(\\d{1,9}),?)?(fate=served|state=\\w+)?");
    private static final int LONGEST_TEXT = 600;
    private static final int MOST_NOTES = 20;
    /** Strongest first, as the page's script numbers them. */
    private static final List<Kind> KINDS =
            List.of(Kind.EXACT, Kind.BOUNDS, Kind.CONFIDENCE, Kind.CALIBRATED, Kind.APPROXIMATION);

    private final Map<ReportData.Series, Integer> series = new LinkedHashMap<>();

    List<ReportData.Series> series() {
        return List.copyOf(series.keySet());
    }

    /** Returns an answer that has no figures yet. */
    static ReportData.Answer answer(String method, String status, @Nullable String message, List<?> notes) {
        return new ReportData.Answer(
                method,
                status,
                message == null ? null : shortened(message),
                Stream.concat(
                                notes.stream().limit(MOST_NOTES).map(note -> shortened(String.valueOf(note))),
                                notes.size() > MOST_NOTES
                                        ? Stream.of("and " + (notes.size() - MOST_NOTES) + " more notes")
                                        : Stream.empty())
                        .toList(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }

    /** Adds an estimate to an answer, unless it is of a finer kind than the page draws. */
    void add(ReportData.Answer answer, Estimate estimate) {
        Scope scope = estimate.scope();
        Matcher detail = DETAIL.matcher(scope.detail() == null ? "" : scope.detail());
        if (!detail.matches()) {
            return;
        }
        String period = detail.group(1);
        if (period != null && scope.station() != null && scope.customerClass() != null) {
            return;
        }
        ReportData.Series name = new ReportData.Series(
                estimate.metric().name(), scope.station(), scope.customerClass(), estimate.point(), detail.group(2));
        series.putIfAbsent(name, series.size());
        Figure figure = estimate.figure();
        List<Number> row =
                new ArrayList<>(List.of(series.get(name), KINDS.indexOf(figure.kind()), Rows.rounded(figure.value())));
        if (figure.kind() != Kind.EXACT && figure.lower() != null && figure.upper() != null) {
            // Rounding outwards keeps a guaranteed range guaranteed.
            row.add(Rows.rounded(figure.lower(), RoundingMode.FLOOR));
            row.add(Rows.rounded(figure.upper(), RoundingMode.CEILING));
        }
        if (period == null) {
            answer.figures().add(row);
        } else {
            row.add(0, Integer.valueOf(period));
            answer.periods().add(row);
        }
    }
}
