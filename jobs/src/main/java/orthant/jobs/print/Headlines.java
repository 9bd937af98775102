package orthant.jobs.print;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.text.Words;

/**
 * The short view of a long table: the figures end to end, then those of the first classes and of the busiest stations.
 *
 * @param caption says what was left out, and how to see it
 */
record Headlines(List<Estimate> rows, String caption) {
    /** A table of no more rows is printed whole. */
    static final int LONGEST_WHOLE = 150;

    private static final int ROWS_OF_CLASSES = 20;
    private static final int ROWS_OF_STATIONS = 50;

    static Headlines of(List<Estimate> all) {
        List<Estimate> coarse = all.stream().filter(Headlines::isCoarse).toList();
        List<List<Estimate>> classes = groups(coarse, scope -> scope.station() == null ? scope.customerClass() : null);
        List<List<Estimate>> stations = groups(coarse, scope -> scope.customerClass() == null ? scope.station() : null);
        stations.sort(Comparator.comparingDouble(rows -> -utilization(rows)));
        List<Estimate> rows = new ArrayList<>(coarse.stream()
                .filter(row -> row.scope().station() == null && row.scope().customerClass() == null)
                .toList());
        List<String> parts = new ArrayList<>(rows.isEmpty() ? List.of() : List.of("end to end"));
        int shownClasses = take(classes, ROWS_OF_CLASSES, rows);
        if (shownClasses > 0) {
            parts.add(some(shownClasses, "first", classes.size(), "class"));
        }
        int shownStations = take(stations, ROWS_OF_STATIONS, rows);
        if (shownStations > 0) {
            String order = utilization(stations.get(0)) > 0 ? "busiest" : "first";
            parts.add(some(shownStations, order, stations.size(), "station"));
        }
        return new Headlines(
                rows,
                String.format(
                        Locale.ROOT,
                        "These are %,d of %,d rows: %s.%nSee all with --all, or pick some with --metric, --station,"
                                + " --end-to-end, --class, --at or --detail%s.",
                        rows.size(),
                        all.size(),
                        String.join("; ", parts),
                        all.stream()
                                .filter(row -> !isCoarse(row))
                                .findFirst()
                                .map(row -> " (such as " + row.scope().detail() + ")")
                                .orElse("")));
    }

    /** The times of those served stay beside the times of all, which losses shorten. */
    private static boolean isCoarse(Estimate estimate) {
        String detail = estimate.scope().detail();
        return detail == null || detail.equals(Scope.NETWORK.served().detail());
    }

    private static List<List<Estimate>> groups(List<Estimate> rows, Function<Scope, @Nullable String> name) {
        Map<String, List<Estimate>> groups = new LinkedHashMap<>();
        for (Estimate row : rows) {
            String key = name.apply(row.scope());
            if (key != null) {
                groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
            }
        }
        return new ArrayList<>(groups.values());
    }

    private static double utilization(List<Estimate> rows) {
        return rows.stream()
                .filter(row -> Objects.equals(row.metric(), Metric.UTILIZATION))
                .mapToDouble(row -> row.figure().value())
                .findFirst()
                .orElse(0);
    }

    /** Adds whole groups, the first and then as many as fit, and returns their number. */
    private static int take(List<List<Estimate>> groups, int room, List<Estimate> rows) {
        int end = rows.size() + room;
        int taken = 0;
        while (taken < groups.size()
                && (taken == 0 || rows.size() + groups.get(taken).size() <= end)) {
            rows.addAll(groups.get(taken++));
        }
        return taken;
    }

    private static String some(int shown, String order, int all, String noun) {
        String whole = noun.equals("class") && all != 1 ? all + " classes" : Words.count(all, noun);
        return shown == all ? whole : "the " + shown + " " + order + " of " + whole;
    }
}
