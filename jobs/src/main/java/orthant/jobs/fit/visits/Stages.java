package orthant.jobs.fit.visits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Sorts the visits of a case, or the calls of a request, into those made in sequence and those made side by side. */
public final class Stages {
    /** A stage with more items than this puts each further one in a branch of its own, without a search. */
    private static final int LONGEST_SEARCH = 100;

    private Stages() {}

    /**
     * Returns the stages, which follow each other. Each has branches that run side by side, and each branch has items in
     * sequence. An overlap of under half the shorter time is taken for a slip of the clocks.
     *
     * @param items in order of beginning
     */
    public static <T> List<List<List<T>>> of(List<T> items, ToDoubleFunction<T> begin, ToDoubleFunction<T> end) {
        List<List<List<T>>> stages = new ArrayList<>();
        T longest = null;
        for (T item : items) {
            if (longest == null || !overlap(longest, item, begin, end)) {
                stages.add(new ArrayList<>());
                longest = item;
            }
            List<List<T>> stage = stages.get(stages.size() - 1);
            List<T> branch = stage.stream()
                    .limit(LONGEST_SEARCH)
                    .filter(one -> !overlap(last(one), item, begin, end))
                    .max(Comparator.comparingDouble(one -> end.applyAsDouble(last(one))))
                    .orElseGet(ArrayList::new);
            if (branch.isEmpty()) {
                stage.add(branch);
            }
            branch.add(item);
            longest = end.applyAsDouble(item) > end.applyAsDouble(longest) ? item : longest;
        }
        return stages;
    }

    private static <T> T last(List<T> branch) {
        return branch.get(branch.size() - 1);
    }

    private static <T> boolean overlap(T first, T second, ToDoubleFunction<T> begin, ToDoubleFunction<T> end) {
        double shared = end.applyAsDouble(first) - begin.applyAsDouble(second);
        double shorter = Math.min(
                end.applyAsDouble(first) - begin.applyAsDouble(first),
                end.applyAsDouble(second) - begin.applyAsDouble(second));
        return shared > 0 && shared >= shorter / 2;
    }
}
