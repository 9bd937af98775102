package orthant.jobs.run;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.spark.Cluster;
import orthant.jobs.spark.Parcel;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.RunLog;
import orthant.jobs.store.Store;
import orthant.jobs.store.Table;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/**
 * The main job: solves on Spark whatever a study asks for that the store does not have. Once its progress cancels, a
 * call throws {@link CancellationException}.
 */
public final class Runner {
    /** A finished run. */
    public record Finished(RunInfo run, long scenarios, long computed, long reused, double seconds) {}

    private final Cluster cluster;
    private final Store store;
    private final Progress progress;

    public Runner(Cluster cluster, Store store, Progress progress) {
        this.cluster = cluster;
        this.store = store;
        this.progress = progress;
    }

    public Finished run(Study study) {
        return run(study, Map.of());
    }

    /** Runs a study, and stores some texts with it by name. */
    public Finished run(Study study, Map<String, String> documents) {
        Instant started = Instant.now();
        store.create();
        Map<String, String> texts = documents(study, documents);
        RunInfo run = describe(study);
        if (!run.labels().isEmpty()) {
            progress.say("These columns are labels, and change nothing in the model: " + String.join(", ", run.labels())
                    + ".");
        }
        Parcel<Job> job = send(study);
        RunLog log = new RunLog(store, run, started, study.size(), EngineVersion.current());
        WorkFinder.Work first = find(study, job, log);
        log.start(first.files(), texts);
        // From its start on, a run's outcomes are spared. Until then, those that it found may have been retired.
        WorkFinder.Work work =
                store.read(snapshot -> snapshot.reusable().holds(first.reused())) ? first : find(study, job, null);
        long computed = work.items().length;
        Set<String> uses = new HashSet<>(work.reused());
        if (computed > 0) {
            uses.addAll(solve(job, work.items(), progress));
        }
        log.finish(computed, study.outcomes() - computed, uses);
        return new Finished(
                run,
                study.size(),
                computed,
                study.outcomes() - computed,
                Duration.between(started, Instant.now()).toMillis() / 1e3);
    }

    /** Returns what a run of a study is about, under a new id. */
    public static RunInfo describe(Study study) {
        List<String> varied = study.designs().stream()
                .flatMap(design -> design.axes().stream())
                .flatMap(axis -> axis.parameters().stream())
                .distinct()
                .toList();
        return new RunInfo(Store.newName(), study.name(), study.parameters(), varied, study.labels());
    }

    /** Stores the outcomes that the store lacks, quietly and without recording a run. A later run reuses them. */
    public void fill(Study study) {
        store.create();
        Parcel<Job> job = send(study);
        long[] items = find(study, job, null).items();
        if (items.length > 0) {
            solve(job, items, Progress.NONE);
        }
    }

    /** Returns the key under which a method's outcome for a scenario is stored. */
    public static String key(Scenario scenario, MethodEntry entry) {
        return Question.of(scenario, new Fingerprint(scenario, EngineVersion.current()), entry)
                .key();
    }

    /** Says what a run would do, and writes nothing. */
    public DryRun dryRun(Study study) {
        documents(study, Map.of());
        Parcel<Job> job = send(study);
        return DryRun.of(job.value(), find(study, job, null).items());
    }

    private Parcel<Job> send(Study study) {
        return new Parcel<>(cluster, Job.class, new Job(study, store, EngineVersion.current()));
    }

    /** Returns the texts to store with a run, and warns if it would hide the run of another file. */
    private Map<String, String> documents(Study study, Map<String, String> more) {
        Map<String, String> texts = Documents.of(study);
        texts.putAll(more);
        store.read(snapshot -> StudySource.clash(snapshot, study.name(), texts)).ifPresent(progress::warn);
        return texts;
    }

    private void stopIfCancelled() {
        if (progress.isCancelled()) {
            throw new CancellationException("cancelled. What was committed is kept, and the next run reuses it");
        }
    }

    private WorkFinder.Work find(Study study, Parcel<Job> job, @Nullable RunLog log) {
        stopIfCancelled();
        return store.read(snapshot -> {
            try {
                WorkFinder.Work work =
                        WorkFinder.find(cluster, study, job, snapshot.reusable().files(Table.OUTCOMES), log);
                snapshot.only(work.reused()).verified();
                return work;
            } catch (Exception fault) {
                // Scala throws checked exceptions without declaring them.
                throw stopped(fault);
            }
        });
    }

    /** Returns the names of the commits that it made. */
    private List<String> solve(Parcel<Job> job, long[] items, Progress bar) {
        List<long[]> tasks = Packing.tasks(items, cluster.cores(), cluster.mostCores());
        LongAccumulator done = cluster.context().sc().longAccumulator();
        Future<List<String>> work = cluster.context()
                .parallelize(tasks, tasks.size())
                .flatMap(task -> {
                    TaskContext context = TaskContext.get();
                    List<String> commits = job.value().solve(task, context::isInterrupted);
                    done.add(task.length);
                    return commits.iterator();
                })
                .collectAsync();
        show(bar, 0, items.length);
        Optional<List<String>> commits = await(work);
        for (; commits.isEmpty(); commits = await(work)) {
            if (progress.isCancelled()) {
                work.cancel(true);
                stopIfCancelled();
            }
            show(bar, Math.min(done.sum(), items.length - 1L), items.length);
        }
        show(bar, items.length, items.length);
        return commits.get();
    }

    private static void show(Progress bar, long done, long total) {
        bar.progress((double) done / total, String.format(Locale.ROOT, "%,d of %,d outcomes", done, total));
    }

    private static <T> Optional<T> await(Future<T> work) {
        try {
            return Optional.of(work.get(250, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillWorking) {
            return Optional.empty();
        } catch (InterruptedException interrupted) {
            work.cancel(true);
            Thread.currentThread().interrupt();
            throw stopped(interrupted);
        } catch (ExecutionException fault) {
            throw stopped(fault);
        }
    }

    private static RuntimeException stopped(Exception fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInput damage) {
                return damage;
            }
        }
        IllegalStateException stop = new IllegalStateException(
                Causes.describe(fault) + ". What was committed is kept, and the same command finishes the rest");
        stop.addSuppressed(fault);
        return stop;
    }
}
