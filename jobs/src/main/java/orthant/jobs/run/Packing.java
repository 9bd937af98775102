package orthant.jobs.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.LongStream;

/** Shares items out among tasks so that the cores finish together. */
final class Packing {
    /** Below this, a task's own overhead of some 20 ms would show. */
    private static final double SHORTEST_SECONDS = 0.4;

    /** A task that is lost with its executor is done again, so none should be long. */
    private static final double LONGEST_SECONDS = 60;

    /** An executor takes seconds to arrive, so work is cut no finer than this for cores that are not yet there. */
    private static final double SHORTEST_FOR_NEW_CORES = 5;

    private static final int TASKS_A_CORE = 16;
    private static final int MOST_TASKS = 100_000;

    private static final class Bin {
        final LongStream.Builder items = LongStream.builder();
        double room;
        double load;
    }

    private Packing() {}

    /**
     * Returns tasks, longest first. Their shares fall off evenly, so that the last, short ones fill the gaps that wrong
     * guesses leave. Each item, heaviest first, goes to the task with most room, which mixes heavy and light.
     *
     * @param mostCores what the cluster may grow to. Dynamic allocation asks for executors only as tasks wait
     */
    static List<long[]> tasks(long[] items, int cores, int mostCores) {
        long[] sorted = items.clone();
        Arrays.sort(sorted);
        double total = Arrays.stream(sorted).mapToDouble(WorkItem::seconds).sum();
        double wanted = Math.max(
                Math.min(Math.max(2.0 * cores, total / SHORTEST_SECONDS), (double) TASKS_A_CORE * cores),
                Math.max(
                        total / LONGEST_SECONDS,
                        Math.min(total / SHORTEST_FOR_NEW_CORES, (double) TASKS_A_CORE * mostCores)));
        int count = (int) Math.min(Math.min(wanted, MOST_TASKS), sorted.length);
        PriorityQueue<Bin> bins = new PriorityQueue<>(Comparator.comparingDouble(bin -> -bin.room));
        for (int t = 1; t <= count; t++) {
            Bin bin = new Bin();
            bin.room = total * 2 * t / (count * (count + 1.0));
            bins.add(bin);
        }
        for (int i = sorted.length - 1; i >= 0; i--) {
            Bin bin = bins.remove();
            bin.items.add(sorted[i]);
            bin.room -= WorkItem.seconds(sorted[i]);
            bin.load += WorkItem.seconds(sorted[i]);
            bins.add(bin);
        }
        return bins.stream()
                .filter(bin -> bin.load > 0)
                .sorted(Comparator.comparingDouble(bin -> -bin.load))
                .map(bin ->
                        bin.items.build().map(WorkItem::withoutCost).sorted().toArray())
                .toList();
    }
}
