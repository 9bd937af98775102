package orthant.jobs.fit.visits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.jobs.fit.reading.VisitTable;

/**
 * Finds the classes that keep to one path that comes back to a station. Random routing would give a line that visits a
 * station exactly twice the right load, but the wrong waits.
 */
final class FixedRoutes {
    private static final int MOST_PATHS = 1_000;
    private static final int LONGEST_ROUTE = 1_000;

    /** The share of a class's cases that must keep to one path for it to be their route. */
    private static final double ROUTE_SHARE = 0.98;

    private final Map<Integer, Map<List<Integer>, Long>> paths = new HashMap<>();
    private final Map<Integer, Long> complete = new HashMap<>();

    /** Takes the rows of a case that is over. One that forks keeps to no route. */
    void add(VisitTable visits, int[] rows, int from, int to, boolean forks) {
        int group = visits.group(rows[from]);
        complete.merge(group, 1L, Long::sum);
        Map<List<Integer>, Long> known = paths.computeIfAbsent(group, key -> new HashMap<>());
        if (!forks && to - from > 1 && to - from <= LONGEST_ROUTE) {
            List<Integer> path =
                    Arrays.stream(rows, from, to).map(visits::station).boxed().toList();
            if (known.size() < MOST_PATHS || known.containsKey(path)) {
                known.merge(path, 1L, Long::sum);
            }
        }
    }

    /** Returns the stations on the route of each class that has one. */
    Map<Integer, List<Integer>> found() {
        Map<Integer, List<Integer>> routes = new HashMap<>();
        paths.forEach((group, known) -> known.forEach((path, cases) -> {
            if (cases >= ROUTE_SHARE * complete.getOrDefault(group, 0L)
                    && Set.copyOf(path).size() < path.size()) {
                routes.put(group, path);
            }
        }));
        return routes;
    }
}
