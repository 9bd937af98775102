package orthant.jobs.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/**
 * What a run would do.
 *
 * @param stored outcomes that the store has, or that another scenario of the study shares
 * @param cpuSeconds an estimate, from timing a sample of each method's work on this machine
 */
public record DryRun(String study, long scenarios, long outcomes, long stored, long toCompute, double cpuSeconds) {
    private static final int MOST_SAMPLES = 256;
    private static final Duration TIME_A_METHOD = Duration.ofSeconds(2);

    static DryRun of(Job job, long[] items) {
        double seconds = 0;
        for (int m = 0; m < Study.MOST_METHODS; m++) {
            int method = m;
            long[] own = Arrays.stream(items)
                    .filter(item -> WorkItem.method(item) == method)
                    .sorted()
                    .toArray();
            seconds += own.length == 0 ? 0 : cpuSeconds(job, own);
        }
        Study study = job.study();
        return new DryRun(
                study.name(), study.size(), study.outcomes(), study.outcomes() - items.length, items.length, seconds);
    }

    /** Scales the guessed costs by their mean error on items picked in proportion to those guesses. */
    private static double cpuSeconds(Job job, long[] items) {
        double[] running = Arrays.stream(items).mapToDouble(WorkItem::seconds).toArray();
        Arrays.parallelPrefix(running, Double::sum);
        double total = running[items.length - 1];
        List<Double> ratios = new ArrayList<>();
        long deadline = System.nanoTime() + TIME_A_METHOD.toNanos();
        while (ratios.size() < Math.min(MOST_SAMPLES, 2 * items.length)
                && (ratios.size() < 2 || System.nanoTime() - deadline < 0)) {
            // Multiples of the golden ratio spread evenly, however few of them there is time for.
            int found = Arrays.binarySearch(running, total * ((0.5 + 0.6180339887498949 * ratios.size()) % 1));
            long item = items[Math.min(items.length - 1, found >= 0 ? found : -found - 1)];
            Scenario scenario = job.study().scenario(WorkItem.scenario(item));
            long start = System.nanoTime();
            scenario.solve(scenario.design().methods().get(WorkItem.method(item)));
            ratios.add((System.nanoTime() - start) / 1e9 / WorkItem.seconds(item));
        }
        // The first quarter ran before the code was compiled.
        return total
                        * ratios.stream()
                                .skip((ratios.size() + 3) / 4)
                                .mapToDouble(ratio -> ratio)
                                .average()
                                .orElseThrow()
                + items.length * Costs.LEAST;
    }
}
