package orthant.jobs.fit.visits;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.jobs.fit.reading.VisitTable;

/** Finds the sets of visits that cases often make side by side. Each set is a fork of its own. */
final class Forks {
    private static final int LEAST_CASES = 10;
    private static final double LEAST_SHARE = 0.01;
    private static final int MOST_SHAPES = 1_000;

    /**
     * A fork as one case made it.
     *
     * @param number that of its shape, from 1
     * @param branches the places of its visits in the order of rows; together they are a range
     */
    record Made(int number, List<List<Integer>> branches) {
        IntStream places() {
            return branches.stream().flatMap(List::stream).mapToInt(place -> place);
        }
    }

    private final VisitTable visits;
    private final int[] rows;
    private final Map<List<List<Integer>>, Integer> numbers = new HashMap<>();

    /** Takes the rows in order of case and time. */
    Forks(VisitTable visits, int[] rows) {
        this.visits = visits;
        this.rows = rows;
        Map<List<List<Integer>>, Long> counts = new HashMap<>();
        long[] cases = {0};
        visits.eachCase(rows, (from, to) -> {
            cases[0]++;
            parallel(from, to).stream()
                    .map(this::shape)
                    .filter(shape -> counts.size() < MOST_SHAPES || counts.containsKey(shape))
                    .forEach(shape -> counts.merge(shape, 1L, Long::sum));
        });
        counts.entrySet().stream()
                .filter(shape -> shape.getValue() >= Math.max(LEAST_CASES, LEAST_SHARE * cases[0]))
                .sorted(Map.Entry.<List<List<Integer>>, Long>comparingByValue().reversed())
                .forEach(shape -> numbers.put(shape.getKey(), numbers.size() + 1));
    }

    /** Returns a case's forks, by the place of their first visit. */
    Map<Integer, Made> of(int from, int to) {
        if (numbers.isEmpty()) {
            return Map.of();
        }
        Map<Integer, Made> forks = new HashMap<>();
        for (List<List<Integer>> stage : parallel(from, to)) {
            Made made = new Made(numbers.getOrDefault(shape(stage), 0), stage);
            if (made.number() > 0) {
                forks.put(made.places().min().orElseThrow(), made);
            }
        }
        return forks;
    }

    private List<List<List<Integer>>> parallel(int from, int to) {
        boolean overlaps = false;
        for (int i = from + 1; i < to; i++) {
            overlaps |= visits.arrival(rows[i]) < visits.end(rows[i - 1]);
        }
        if (!overlaps) {
            return List.of();
        }
        return Stages.of(
                        IntStream.range(from, to).boxed().toList(),
                        place -> visits.arrival(rows[place]),
                        place -> visits.end(rows[place]))
                .stream()
                .filter(stage -> stage.size() > 1
                        && stage.stream().flatMap(List::stream).allMatch(place -> visits.isServed(rows[place])))
                .map(stage -> stage.stream()
                        .sorted(Comparator.comparing(branch -> stations(branch).toString()))
                        .toList())
                .toList();
    }

    private List<List<Integer>> shape(List<List<Integer>> stage) {
        return stage.stream().map(this::stations).toList();
    }

    private List<Integer> stations(List<Integer> branch) {
        return branch.stream().map(place -> visits.station(rows[place])).toList();
    }
}
