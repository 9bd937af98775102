package orthant.jobs.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import orthant.engine.Methods;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.jobs.api.ResultStore;

/** Measures what a store's size costs its readers. The argument is an empty folder. */
public final class StoreGrowth {
    private static final int COMMITS = 20_000;
    private static final int NIGHTS = 365;
    private static final int SCENARIOS = 100;
    private static final int CALL_MILLISECONDS = 20;
    private static final int NAMES_A_CALL = 1_000;
    private static final String QUERY = "select params.demand, value from results where metric = 'mean_sojourn'";

    private StoreGrowth() {}

    public static void main(String[] arguments) throws IOException {
        opening(Path.of(arguments[0], "many"));
        nightly(Path.of(arguments[0]));
    }

    /** Opening reads no Parquet file, so the commits have their manifests alone. */
    private static void opening(Path root) throws IOException {
        for (int c = 0; c < COMMITS; c++) {
            String commit = Store.newName();
            List<DataFile> files = List.of(
                    new DataFile(commit, Table.OUTCOMES, Store.newName(), c, commit.hashCode()),
                    new DataFile(commit, Table.ESTIMATES, Store.newName(), c, -commit.hashCode()));
            Path manifest = root.resolve(Store.manifestOf(commit));
            Files.createDirectories(manifest.getParent());
            Files.write(
                    manifest,
                    Manifest.batch(commit, files, List.of(), List.of()).bytes());
        }
        Store store = new Store(root.toString(), slow(new LocalVolume(root.toString())));
        double bare = seconds(() -> store.read(Snapshot::commits));
        ManifestIndex.refresh(Store.at(root.toString()));
        double indexed = seconds(() -> store.read(Snapshot::commits));
        System.out.printf(
                Locale.ROOT,
                "Opening %,d commits: %.1f s (target: under 5), and %.1f s with no index%n",
                COMMITS,
                indexed,
                bare);
    }

    private static Volume slow(Volume disk) {
        return (Volume) Proxy.newProxyInstance(
                Volume.class.getClassLoader(), new Class<?>[] {Volume.class}, (proxy, call, given) -> {
                    try {
                        Object result = call.invoke(disk, given);
                        int calls = given == null
                                ? 0
                                : result instanceof List<?> names ? 1 + names.size() / NAMES_A_CALL : 1;
                        Thread.sleep((long) calls * CALL_MILLISECONDS);
                        return result;
                    } catch (InvocationTargetException wrapped) {
                        throw wrapped.getCause();
                    }
                });
    }

    private static void nightly(Path folder) {
        Network desk = Network.builder()
                .station("desk", 1, Law.of(1, 1))
                .customers()
                .arrivals("desk", Arrivals.of(0.5, 1))
                .build();
        Outcome outcome = Methods.named("exact").solve(desk, Outputs.NONE);
        String first = afterNights(folder.resolve("first"), 1, outcome);
        String last = afterNights(folder.resolve("last"), NIGHTS, outcome);
        System.out.printf(
                Locale.ROOT,
                "The latest results after %d nights, against after one: %.2f by the command sql (target: at most 1.5), and %.2f in a running program%n",
                NIGHTS,
                medianRatio(5, StoreGrowth::command, last, first),
                medianRatio(15, store -> ResultStore.open(store).query(QUERY), last, first));
    }

    private static double medianRatio(int pairs, Consumer<String> work, String over, String under) {
        return DoubleStream.generate(() -> seconds(() -> work.accept(over)) / seconds(() -> work.accept(under)))
                .limit(pairs)
                .sorted()
                .toArray()[pairs / 2];
    }

    private static void command(String store) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        try {
            Process sql = new ProcessBuilder(
                            java,
                            "-cp",
                            System.getProperty("java.class.path"),
                            "orthant.jobs.cli.Main",
                            "sql",
                            "--store",
                            store,
                            QUERY)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (sql.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("the query failed");
            }
        } catch (IOException unstarted) {
            throw new UncheckedIOException(unstarted);
        }
    }

    /** Each night stores outcomes of its own. */
    private static String afterNights(Path root, int nights, Outcome outcome) {
        Store store = Store.at(root.toString());
        store.create();
        for (int night = 0; night < nights; night++) {
            RunInfo run = new RunInfo(Store.newName(), "desk", List.of("demand"), List.of("demand"), List.of());
            RunLog log = new RunLog(store, run, Instant.now(), SCENARIOS, Methods.VERSION);
            RunLog.Part part = log.newPart();
            OutcomeCommit commit = new OutcomeCommit(store);
            for (int s = 0; s < SCENARIOS; s++) {
                String key = night + "-" + s;
                part.scenario(s, key, "desk", Map.of("demand", (double) s), Map.of());
                part.request(s, "exact", "exact", key);
                commit.add(key, "{}", outcome, 0);
            }
            log.start(part.write(), Map.of());
            log.finish(SCENARIOS, 0, Set.of(commit.publish()));
        }
        return root.toString();
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
