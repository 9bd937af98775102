package orthant.jobs.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.query.SqlEngine;

/** Reads how far each method is from the reference over a whole run, and where it is furthest. */
final class MethodErrors {
    private static final int MOST_MISSES = 5;
    private static final String GROUP = "metric, station is not null, method, reference_method";
    /** An exhausted outcome is left out, as in a run's summary: the midpoint of a wide bound estimates nothing. */
    private static final String ROWS = """
             from _compared
            where status = 'solved' and detail is null and customer_class is null and relative_error is not null
              and (station is null or metric in ('mean_wait', 'mean'))""";

    private record Group(String metric, boolean atStations, String method, String reference) {
        static Group of(List<@Nullable Object> cells) {
            return new Group(
                    Rows.text(cells.get(0)),
                    Boolean.TRUE.equals(cells.get(1)),
                    Rows.text(cells.get(2)),
                    Rows.text(cells.get(3)));
        }
    }

    private MethodErrors() {}

    static List<ReportData.Spread> read(SqlEngine engine, List<ReportData.Parameter> parameters) {
        Map<Group, List<ReportData.Miss>> worst = worst(engine, parameters);
        String query = "select " + GROUP + ", count(*), median(abs(relative_error)), max(abs(relative_error)), "
                + Stream.of("0.05", "0.25", "0.5", "0.75", "0.95")
                        .map(share -> "percentile_cont(" + share + ") within group (order by relative_error)")
                        .collect(Collectors.joining(", "))
                + ROWS + " group by 1, 2, 3, 4 order by 1, 2, 4, 3";
        return engine.query(query).rows().stream()
                .map(row -> {
                    Group group = Group.of(row);
                    return new ReportData.Spread(
                            group.metric(),
                            group.atStations(),
                            group.method(),
                            group.reference(),
                            Rows.whole(row.get(4)),
                            Rows.rounded(Rows.number(row.get(5))),
                            Rows.rounded(Rows.number(row.get(6))),
                            row.stream()
                                    .skip(7)
                                    .map(cell -> Rows.rounded(Rows.number(cell)))
                                    .toList(),
                            worst.getOrDefault(group, List.of()));
                })
                .toList();
    }

    private static Map<Group, List<ReportData.Miss>> worst(SqlEngine engine, List<ReportData.Parameter> parameters) {
        String columns = Thinning.columns(engine, parameters);
        String query = "select " + GROUP + ", model, station, point, value, reference, relative_error" + columns
                + " from (select *, row_number() over (partition by " + GROUP
                + " order by abs(relative_error) desc, scenario_id, station, point" + columns + ") as place" + ROWS
                + ") ranked where place <= " + MOST_MISSES + " order by place";
        Map<Group, List<ReportData.Miss>> worst = new HashMap<>();
        Rows.each(
                engine,
                query,
                cells -> worst.computeIfAbsent(Group.of(cells), group -> new ArrayList<>())
                        .add(new ReportData.Miss(
                                Rows.text(cells.get(4)),
                                Rows.numbers(cells, 10),
                                (String) cells.get(5),
                                (Double) cells.get(6),
                                Rows.rounded(Rows.number(cells.get(7))),
                                Rows.rounded(Rows.number(cells.get(8))),
                                Rows.rounded(Rows.number(cells.get(9))))));
        return worst;
    }
}
