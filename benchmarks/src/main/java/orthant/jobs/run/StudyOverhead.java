package orthant.jobs.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Store;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** Measures what Spark and the store add to a study, against a plain thread pool that solves it and keeps nothing. */
public final class StudyOverhead {
    /** Costs run from microseconds (qna) to seconds (simulation at load 0.985), and the dearest come last. */
    private static final String SKEWED = """
            parameters: {load: 0.5, scv: 1}
            stations: {a: {service: {mean: 0.5}}, b: {service: {mean: 0.8 * load, scv: scv}}, c: {service: {mean: 0.4}}}
            arrivals: {a: {rate: 1}}
            routing: {a: {b: 1}, b: {c: 1}, c: {b: 0.2}}
            vary: {load: {from: 0.3, to: 0.985, steps: %d}, scv: [0.5, 1, 2, 4]}
            methods: {exact: {}, qna: {}, qnet: {}, simulation: {precision: 0.01}}
            """;

    private static final String CHEAP = """
            parameters: {demand: 0.5, rework: 0.1}
            stations: {a: {service: {mean: 0.5}}, b: {servers: 2, service: {mean: 1.2, scv: 2}}, c: {service: {mean: 0.4}}}
            arrivals: {a: {rate: demand}}
            routing: {a: {b: 1}, b: {c: 1}, c: {b: rework}}
            vary: {demand: {from: 0.1, to: 1, steps: %d}, rework: {from: 0, to: 0.3, steps: 1000}}
            methods: [qna]
            """;

    private final Cluster cluster;
    private final Path folder;

    private StudyOverhead(Cluster cluster, Path folder) {
        this.cluster = cluster;
        this.folder = folder;
    }

    /** Takes a folder for the stores, which the caller removes, and then any word to measure ten million scenarios. */
    public static void main(String[] arguments) throws ExecutionException, InterruptedException {
        long start = System.nanoTime();
        try (Cluster cluster = Cluster.connect("benchmark", null)) {
            System.out.printf(
                    Locale.ROOT,
                    "Spark started in %.1f s, on %d cores, with a heap of %d MB%n",
                    since(start),
                    cluster.cores(),
                    Runtime.getRuntime().maxMemory() >> 20);
            StudyOverhead overhead = new StudyOverhead(cluster, Path.of(arguments[0]));
            if (arguments.length > 1) {
                overhead.tenMillion();
            } else {
                overhead.cheap();
                overhead.skewed();
            }
        }
    }

    private void cheap() throws ExecutionException, InterruptedException {
        spark(study(CHEAP, 100), "warm");
        double small = spark(study(CHEAP, 100), "small");
        Study million = study(CHEAP, 1000);
        double large = spark(million, "large");
        double again = spark(million, "large");
        double pool = pool(million, 1000);
        System.out.printf(
                Locale.ROOT,
                "100,000 qna scenarios: %.1f s. 1,000,000: %.1f s, which is %.1f times as long; again, all stored: %.1f s; thread pool: %.1f s, a ratio of %.2f (target: at most 2.5)%n",
                small,
                large,
                large / small,
                again,
                pool,
                large / pool);
        System.out.printf(
                Locale.ROOT,
                "Overhead for each: %.0f microseconds of the clock, %.0f of a core%n",
                large - pool,
                (large - pool) * cluster.cores());
    }

    private void tenMillion() {
        spark(study(CHEAP, 100), "warm");
        double one = spark(study(CHEAP, 1_000), "one");
        double ten = spark(study(CHEAP, 10_000), "ten");
        System.out.printf(
                Locale.ROOT,
                "1,000,000 qna scenarios: %.1f s. 10,000,000: %.1f s, which is %.1f times as long (target: at most 11)%n",
                one,
                ten,
                ten / one);
    }

    private void skewed() throws ExecutionException, InterruptedException {
        pool(study(SKEWED, 3), 1);
        Study study = study(SKEWED, 800);
        double pool = pool(study, 1);
        double spark = spark(study, "skewed");
        System.out.printf(
                Locale.ROOT,
                "Skewed study of %,d outcomes: thread pool %.1f s, Orthant %.1f s, which is %.0f%% of its throughput%n",
                study.outcomes(),
                pool,
                spark,
                100 * pool / spark);
    }

    private static Study study(String text, int steps) {
        return Study.parse("benchmark.yaml", text.formatted(steps));
    }

    private double spark(Study study, String store) {
        long start = System.nanoTime();
        new Runner(cluster, Store.at(folder.resolve(store).toString()), Progress.NONE).run(study);
        return since(start);
    }

    private double pool(Study study, int scenariosAJob) throws ExecutionException, InterruptedException {
        long start = System.nanoTime();
        ExecutorService threads = Executors.newFixedThreadPool(cluster.cores());
        try {
            List<Callable<Long>> jobs = LongStream.range(0, study.size() / scenariosAJob)
                    .<Callable<Long>>mapToObj(
                            job -> () -> LongStream.range(job * scenariosAJob, (job + 1) * scenariosAJob)
                                    .map(number -> estimates(study.scenario(number)))
                                    .sum())
                    .toList();
            for (Future<Long> done : threads.invokeAll(jobs)) {
                if (done.get() == 0) {
                    throw new IllegalStateException("a job solved nothing");
                }
            }
        } finally {
            threads.shutdown();
        }
        return since(start);
    }

    private static long estimates(Scenario scenario) {
        return scenario.design().methods().stream()
                .mapToLong(method -> scenario.solve(method).estimates().size())
                .sum();
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
