package orthant.jobs.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.DataFile;
import orthant.jobs.store.RunLog;
import orthant.jobs.store.Store;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import scala.Tuple2;

/** Expands a study on the executors, and finds the outcomes that the store lacks. Keys travel in blocks of longs. */
final class WorkFinder {
    /** The work to do, each key once, and the files that list the run's scenarios. */
    @SuppressWarnings("ArrayRecordComponent") // millions of items, never compared
    record Work(long[] items, List<DataFile> files) implements Serializable {}

    /** Triples of a key's two halves and its item, or {@link #STORED} in place of the item. */
    @SuppressWarnings("ArrayRecordComponent") // as above
    private record Block(long[] triples, List<DataFile> files) implements Serializable {}

    private record Key(long high, long low) {}

    private static final long STORED = -1;
    private static final int KEYS_A_TASK = 100_000;
    private static final int LEAST_SCENARIOS_A_TASK = 200;
    private static final int LEAST_BYTES_A_KEY = 30;

    private WorkFinder() {}

    /** Finds the work of a run. Without a log, nothing is written. */
    static Work find(Cluster cluster, Broadcast<Job> job, List<DataFile> stored, @Nullable RunLog log) {
        Study study = job.value().study();
        long size = study.size();
        int slices = (int) Math.min(
                size,
                Math.max(
                        study.outcomes() / KEYS_A_TASK + 1,
                        Math.min(2L * cluster.cores(), size / LEAST_SCENARIOS_A_TASK)));
        int readers = (int) Math.min(
                stored.size(),
                cluster.cores() + stored.stream().mapToLong(DataFile::size).sum() / LEAST_BYTES_A_KEY / KEYS_A_TASK);
        int buckets = Math.max(slices, readers);
        JavaSparkContext spark = cluster.context();
        var blocks = spark.parallelize(IntStream.range(0, slices).boxed().toList(), slices)
                .flatMapToPair(
                        slice -> expand(job.value(), size * slice / slices, size * (slice + 1) / slices, log, buckets));
        if (readers > 0) {
            blocks = blocks.union(spark.parallelize(stored, readers)
                    .mapPartitionsToPair(files -> storedKeys(job.value().store(), files, buckets)));
        }
        List<Work> parts =
                blocks.groupByKey(buckets).values().map(WorkFinder::missing).collect();
        return new Work(
                parts.stream()
                        .flatMapToLong(part -> Arrays.stream(part.items()))
                        .toArray(),
                parts.stream().flatMap(part -> part.files().stream()).toList());
    }

    private static Iterator<Tuple2<Integer, Block>> expand(
            Job job, long from, long to, @Nullable RunLog log, int buckets) {
        Sorter sorter = new Sorter(buckets);
        RunLog.Part part = log == null ? null : log.newPart();
        for (long number = from; number < to; number++) {
            Scenario scenario = job.study().scenario(number);
            Fingerprint fingerprint = new Fingerprint(scenario, job.engineVersion());
            if (part != null) {
                part.scenario(
                        number,
                        fingerprint.scenarioId(),
                        scenario.design().name(),
                        scenario.values().all());
            }
            List<MethodEntry> methods = scenario.design().methods();
            for (int m = 0; m < methods.size(); m++) {
                Question question = Question.of(scenario, fingerprint, methods.get(m));
                sorter.add(question.key(), WorkItem.of(number, m, question.cost()));
                if (part != null) {
                    part.request(number, methods.get(m).label(), methods.get(m).use(), question.key());
                }
            }
        }
        return sorter.blocks(part == null ? List.of() : part.write());
    }

    private static Iterator<Tuple2<Integer, Block>> storedKeys(Store store, Iterator<DataFile> files, int buckets) {
        Sorter sorter = new Sorter(buckets);
        files.forEachRemaining(file -> store.settledKeys(file, key -> sorter.add(key, STORED)));
        return sorter.blocks(List.of());
    }

    /** Keeps the least item for each key. That is STORED if the store has it, and then there is nothing to do. */
    private static Work missing(Iterable<Block> blocks) {
        Map<Key, Long> least = new HashMap<>();
        List<DataFile> files = new ArrayList<>();
        for (Block block : blocks) {
            long[] triples = block.triples();
            for (int i = 0; i < triples.length; i += 3) {
                least.merge(new Key(triples[i], triples[i + 1]), triples[i + 2], Math::min);
            }
            files.addAll(block.files());
        }
        return new Work(
                least.values().stream()
                        .mapToLong(item -> item)
                        .filter(item -> item != STORED)
                        .toArray(),
                files);
    }

    private static final class Sorter {
        private final List<LongStream.Builder> buckets;

        Sorter(int count) {
            buckets = Stream.generate(LongStream::builder).limit(count).toList();
        }

        void add(String key, long item) {
            long high = HexFormat.fromHexDigitsToLong(key, 0, 16);
            buckets.get(Math.floorMod(high, buckets.size()))
                    .add(high)
                    .add(HexFormat.fromHexDigitsToLong(key, 16, 32))
                    .add(item);
        }

        /** The files ride with the keys, so both come from the same attempt of a task that ran twice. */
        Iterator<Tuple2<Integer, Block>> blocks(List<DataFile> files) {
            return IntStream.range(0, buckets.size())
                    .mapToObj(b ->
                            new Tuple2<>(b, new Block(buckets.get(b).build().toArray(), b == 0 ? files : List.of())))
                    .iterator();
        }
    }
}
