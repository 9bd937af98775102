package orthant.jobs.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import orthant.jobs.spark.Cluster;
import orthant.jobs.spark.Parcel;
import orthant.jobs.store.DataFile;
import orthant.jobs.store.RunLog;
import orthant.jobs.store.Store;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import scala.Tuple2;

/** Expands a study on the executors, and finds the outcomes that the store lacks. Keys travel in blocks of longs. */
final class WorkFinder {
    /** The work to do, each key once; the files that list the run's scenarios; and the commits that hold the rest. */
    @SuppressWarnings("ArrayRecordComponent") // millions of items, never compared
    record Work(long[] items, List<DataFile> files, Set<String> reused) implements Serializable {}

    /** Triples of a key's two halves and its item, or in place of the item {@link #STORED} plus the number of a file. */
    @SuppressWarnings("ArrayRecordComponent") // as above
    private record Block(long[] triples, List<DataFile> files) implements Serializable {
        void forEach(boolean stored, BiConsumer<Key, Long> action) {
            for (int i = 0; i < triples.length; i += 3) {
                if (stored == (triples[i + 2] < 0)) {
                    action.accept(new Key(triples[i], triples[i + 1]), triples[i + 2]);
                }
            }
        }
    }

    private record Key(long high, long low) {}

    private static final long STORED = Long.MIN_VALUE;
    private static final int KEYS_A_TASK = 100_000;
    private static final int LEAST_SCENARIOS_A_TASK = 200;
    private static final int LEAST_BYTES_A_KEY = 30;

    private WorkFinder() {}

    /** Finds the work of a run. Without a log, nothing is written. */
    static Work find(Cluster cluster, Study study, Parcel<Job> job, List<DataFile> stored, @Nullable RunLog log) {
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
        Parcel<DataFile[]> files = new Parcel<>(cluster, DataFile[].class, stored.toArray(DataFile[]::new));
        List<Work> parts = cluster
                .context()
                .parallelize(IntStream.range(0, slices + readers).boxed().toList(), slices + readers)
                .flatMapToPair(task -> task < slices
                        ? expand(job.value(), size * task / slices, size * (task + 1) / slices, log, buckets)
                        : storedKeys(job.value().store(), files.value(), task - slices, readers, buckets))
                .groupByKey(buckets)
                .values()
                .map(blocks -> SerializationUtils.serialize(missing(blocks, files.value())))
                .collect()
                .stream()
                .map(SerializationUtils::<Work>deserialize)
                .toList();
        return new Work(
                parts.stream()
                        .flatMapToLong(part -> Arrays.stream(part.items()))
                        .toArray(),
                parts.stream().flatMap(part -> part.files().stream()).toList(),
                parts.stream().flatMap(part -> part.reused().stream()).collect(Collectors.toSet()));
    }

    private static Iterator<Tuple2<Integer, byte[]>> expand(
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
                        scenario.values().all(),
                        job.study().labels(number));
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

    private static Iterator<Tuple2<Integer, byte[]>> storedKeys(
            Store store, DataFile[] files, int first, int step, int buckets) {
        Sorter sorter = new Sorter(buckets);
        for (int f = first; f < files.length; f += step) {
            long mark = STORED + f;
            store.settledKeys(files[f], key -> sorter.add(key, mark));
        }
        return sorter.blocks(List.of());
    }

    /** Keeps the least item for each key that the study wants. That is below 0, and names the oldest file, if it is stored. */
    private static Work missing(Iterable<byte[]> packed, DataFile[] stored) {
        List<Block> blocks = new ArrayList<>();
        packed.forEach(bytes -> blocks.add(SerializationUtils.deserialize(bytes)));
        Map<Key, Long> least = new HashMap<>();
        for (Block block : blocks) {
            block.forEach(false, (key, item) -> least.merge(key, item, Math::min));
        }
        for (Block block : blocks) {
            block.forEach(true, (key, mark) -> least.computeIfPresent(key, (same, item) -> Math.min(item, mark)));
        }
        return new Work(
                least.values().stream()
                        .mapToLong(item -> item)
                        .filter(item -> item >= 0)
                        .toArray(),
                blocks.stream().flatMap(block -> block.files().stream()).toList(),
                least.values().stream()
                        .filter(item -> item < 0)
                        .map(mark -> stored[(int) (mark - STORED)].commit())
                        .collect(Collectors.toSet()));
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
        Iterator<Tuple2<Integer, byte[]>> blocks(List<DataFile> files) {
            return IntStream.range(0, buckets.size())
                    .mapToObj(b -> new Tuple2<>(
                            b,
                            SerializationUtils.serialize(
                                    new Block(buckets.get(b).build().toArray(), b == 0 ? files : List.of()))))
                    .iterator();
        }
    }
}
