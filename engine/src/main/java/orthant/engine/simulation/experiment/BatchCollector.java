package orthant.engine.simulation.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.RatioEstimate;

/**
 * Fills a run's batches, and merges them when there are twice as many as the fewest wanted. A long stretch is split among
 * independent sample paths. The split depends on the stretch alone, so the numbers are the same on any count of cores.
 */
final class BatchCollector {
    /** The fewest events for which a path of its own pays. */
    static final long LEAST_PATH = 1 << 23;

    private static final int MOST_PATHS = 32;

    /** The run's first path. Its histograms take in those of the others. */
    final SamplePath first;

    private final SamplePath.Design design;
    private final RunMonitor monitor;
    private final int fewest;
    private final long leastPath;
    private Batches batches = new Batches();
    private long stride = 1;
    private long strides = 1;
    private int paths = 1;
    private long eventsElsewhere;
    private long warmedUp;
    private boolean spent;

    /** What one path did of a stretch. */
    private record Part(SamplePath path, List<Batches.Batch> batches, boolean isWhole) {}

    BatchCollector(SamplePath.Design design, RunMonitor monitor, int fewest, long leastPath) {
        this.design = design;
        this.monitor = monitor;
        this.fewest = fewest;
        this.leastPath = leastPath;
        first = new SamplePath(design, 0);
        runAlone();
    }

    Batches batches() {
        return batches;
    }

    /** Returns the work of all paths, warm-ups included. */
    long events() {
        return first.simulator.events + eventsElsewhere;
    }

    /** Returns the events that came before the batches, on all paths. */
    long warmUp() {
        return warmedUp;
    }

    /** Tells whether the budget has ended. */
    boolean isSpent() {
        return spent;
    }

    private long left() {
        return design.settings().events() - events();
    }

    private void runAlone() {
        first.runWhile(own -> left() > 0 && monitor.allows(events()));
    }

    /** Runs so many events that nothing is kept of. */
    void skip(long events) {
        spent = !first.skip(events);
    }

    /** Returns how many paths share a stretch, if each new one needs such a warm-up. Warm-ups add at most a quarter. */
    int pathsFor(double events, double warmUp) {
        return Integer.highestOneBit((int) Math.max(
                1, Math.min(MOST_PATHS, Math.min(events / (double) leastPath, 1 + events / (4 * warmUp)))));
    }

    /** Drops the batches so far, and collects a run of this length. An infinite warm-up keeps it to one path. */
    void startAfresh(double events, double warmUp) {
        first.simulator.statistics.refocus();
        batches = new Batches();
        warmedUp = events();
        int count = spent ? 1 : pathsFor(events, warmUp);
        double length = count == 1 ? events : Math.min(events, affordable(events, count, warmUp));
        stride = (long) Math.ceil(length / fewest);
        strides = 1;
        if (count > 1) {
            split(Collections.nCopies(fewest, 1L), count, warmUpOfEach(length, count, warmUp));
        }
        while (!spent && batches.size() < fewest) {
            addBatch();
        }
    }

    /** Goes on until the batches hold so many events. */
    void extend(double events, double warmUp) {
        double more = Math.min(events - (double) batches.events(), (double) left());
        int count = spent ? 1 : pathsFor(more, warmUp);
        if (count > 1) {
            split(schedule(more, affordable(more, count, warmUp)), count, warmUpOfEach(more, count, warmUp));
        }
        while (!spent && (batches.events() < events || batches.size() % RatioEstimate.GROUPS != 0)) {
            addBatch();
        }
    }

    /** A path's warm-up grows with its length, as that of a whole run does. Replications need none. */
    private long warmUpOfEach(double events, int count, double least) {
        return design.settings().isSteady() ? (long) Math.max(least, events / count / 16) : 0;
    }

    /** Returns the events that the budget leaves for batches, less a little for those that run over. */
    private double affordable(double events, int count, double warmUp) {
        return 0.99 * (left() - (count - 1) * warmUpOfEach(events, count, warmUp));
    }

    /** Returns the strides of each batch that one path would add for so many more events, as far as they fit. */
    private List<Long> schedule(double more, double most) {
        double eventsAStride = (double) batches.events() / batches.size() / strides;
        List<Long> lengths = new ArrayList<>();
        int size = batches.size();
        long length = strides;
        for (double total = 0; total < more || size % RatioEstimate.GROUPS != 0; size++) {
            if (size == 2 * fewest) {
                size = fewest;
                length *= 2;
            }
            total += length * eventsAStride;
            if (total > most) {
                break;
            }
            lengths.add(length);
        }
        return lengths;
    }

    /** Runs some batches on so many paths, of which the first carries on from where it is. */
    private void split(List<Long> lengths, int count, long warmUp) {
        long total = lengths.stream().mapToLong(length -> length).sum();
        double allowanceAStride = (double) (left() - (count - 1) * warmUp) / total;

        Thread caller = Thread.currentThread();
        List<Supplier<Part>> tasks = new ArrayList<>();
        for (List<Long> share : shares(lengths, total, count)) {
            boolean isFirst = tasks.isEmpty();
            int number = isFirst ? 0 : paths++;
            warmedUp += isFirst ? 0 : warmUp;
            long allowance = (long) (allowanceAStride
                    * share.stream().mapToLong(length -> length).sum());
            long limit = allowance + (isFirst ? first.simulator.events : warmUp);
            tasks.add(() -> {
                SamplePath path = isFirst ? first : new SamplePath(design, number);
                path.runWhile(
                        Thread.currentThread().equals(caller)
                                ? own -> own < limit && monitor.allows(events() + (isFirst ? 0 : own))
                                : own -> own < limit && !monitor.isCancelled());
                return run(path, isFirst ? 0 : warmUp, share);
            });
        }
        for (int done = 0; done < tasks.size() && !monitor.isCancelled(); ) {
            for (Supplier<Part> part : SpareCores.runSome(tasks.subList(done, tasks.size()), monitor::poll)) {
                absorb(part.get());
                done++;
            }
        }
        spent |= monitor.isCancelled();
        runAlone();
    }

    private static List<List<Long>> shares(List<Long> lengths, long total, int count) {
        Map<Long, List<Long>> shares = new TreeMap<>();
        long before = 0;
        for (long length : lengths) {
            shares.computeIfAbsent(before * count / total, path -> new ArrayList<>())
                    .add(length);
            before += length;
        }
        return List.copyOf(shares.values());
    }

    private Part run(SamplePath path, long warmUp, List<Long> lengths) {
        List<Batches.Batch> made = new ArrayList<>();
        if (!path.equals(first)) {
            path.skip(warmUp);
            path.simulator.statistics.focusAs(first.simulator.statistics);
        }
        for (long length : lengths) {
            Optional<Batches.Batch> batch = path.batch(length, stride);
            if (batch.isEmpty()) {
                break;
            }
            made.add(batch.get());
        }
        return new Part(path, made, made.size() == lengths.size());
    }

    private void absorb(Part part) {
        spent |= !part.isWhole();
        for (Batches.Batch batch : part.batches()) {
            makeRoom();
            batches.add(batch);
        }
        if (!part.path().equals(first)) {
            eventsElsewhere += part.path().simulator.events;
            first.simulator.statistics.absorb(part.path().simulator.statistics);
        }
    }

    private void makeRoom() {
        if (batches.size() == 2 * fewest) {
            batches.halve();
            strides *= 2;
        }
    }

    private void addBatch() {
        makeRoom();
        Optional<Batches.Batch> batch = first.batch(strides, stride);
        batch.ifPresent(batches::add);
        spent = batch.isEmpty();
    }
}
