package orthant.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PackingTest {
    /** No schedule beats the larger of the longest item and an equal share, so that is the yardstick. */
    @Test
    void coresFinishTogetherWhenCostsDifferAMillionTimes() {
        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 30; trial++) {
            int cores = 1 << random.nextInt(1, 7);
            long[] items = LongStream.range(0, random.nextInt(2_000, 20_000))
                    .map(i -> WorkItem.of(i, (int) (i % 5), 2e-5 * Math.pow(1e6, random.nextDouble())))
                    .toArray();
            PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
            List<long[]> tasks = Packing.tasks(items, cores, cores);
            for (long[] task : tasks) {
                free.add(free.remove()
                        + Arrays.stream(task)
                                .mapToDouble(item -> WorkItem.seconds(items[(int) WorkItem.scenario(item)]))
                                .sum());
            }
            double ideal = Math.max(
                    20, Arrays.stream(items).mapToDouble(WorkItem::seconds).sum() / cores);
            assertThat(Collections.max(free)).isLessThan(1.05 * ideal);
            assertThat(tasks.stream().flatMapToLong(Arrays::stream).sorted().toArray())
                    .isEqualTo(Arrays.stream(items).map(WorkItem::withoutCost).toArray());
        }
    }

    @Test
    void longWorkIsCutForTheCoresThatMayComeAndShortWorkIsNot() {
        long[] anHour =
                LongStream.range(0, 36_000).map(i -> WorkItem.of(i, 0, 0.1)).toArray();
        assertThat(Packing.tasks(anHour, 2, 2)).hasSizeLessThan(64);
        assertThat(Packing.tasks(anHour, 2, 400)).hasSizeBetween(700, 730);
        assertThat(Packing.tasks(Arrays.copyOf(anHour, 10), 2, 400)).hasSizeLessThanOrEqualTo(4);
    }
}
