package orthant.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.jobs.store.FaultyVolume.fits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.cli.Cli;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Progress;
import orthant.jobs.run.Runner;
import orthant.jobs.spark.Cluster;
import orthant.jobs.study.Study;

class NothingLostTest {
    private static final String TEXT = """
            parameters: {demand: 0.5}
            stations: {desk: {service: {mean: 1}}}
            arrivals: {desk: {rate: demand}}
            vary: {demand: {from: 0.1, to: 0.9, steps: %d}}
            methods: [exact]
            """;
    private static final String NUMBERS = "select params.demand, metric, station, value from results order by all";

    @TempDir
    Path folder;

    @BeforeAll
    static void spark() {
        Cli.keepSpark();
    }

    private static Runner.Finished run(Store store, int scenarios) {
        try (Cluster cluster = Cluster.connect("tests", null)) {
            return new Runner(cluster, store, Progress.NONE).run(Study.parse("desk.yaml", TEXT.formatted(scenarios)));
        }
    }

    private static List<List<Object>> query(Store store, String sql) {
        try (SqlEngine engine = SqlEngine.unrestricted(null, Store.at("."))) {
            return store.read(snapshot -> {
                Views.define(engine, snapshot.verified(), snapshot.latestRuns());
                return engine.query(sql).rows();
            });
        }
    }

    private Store local(String name) {
        return Store.at(folder.resolve(name).toString());
    }

    private Store faulty(String name, boolean renames) {
        return new Store(
                name, new FaultyVolume(new LocalVolume(folder.resolve(name).toString()), renames));
    }

    /** Stopping at each change to the disk in turn leaves every state that a kill or a full disk can leave. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRunStoppedAtAnyWriteIsFinishedByTheNext(boolean renames) {
        run(local("whole"), 2);
        List<List<Object>> expected = query(local("whole"), NUMBERS);
        Set<Long> reused = new HashSet<>();
        for (int changes = 0; ; changes++) {
            Store store = faulty("stopped" + changes, renames);
            if (fits(changes, () -> run(store, 2))) {
                break;
            }
            assertThat(query(
                            store,
                            "select study from runs where finished is not null union all select study from results"))
                    .isEmpty();
            reused.add(run(store, 2).reused());
            assertThat(query(store, NUMBERS)).isEqualTo(expected);
        }
        assertThat(reused).contains(0L, 2L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCompactionStoppedAtAnyWriteLosesNothing(boolean renames) {
        Store store = faulty("store", renames);
        run(store, 3);
        List<List<Object>> expected = query(store, NUMBERS);
        for (int changes = 0; !fits(changes, () -> new Compactor(store).compact(Duration.ofHours(1))); changes++) {
            assertThat(query(store, NUMBERS)).isEqualTo(expected);
        }
        assertThat(query(store, NUMBERS)).isEqualTo(expected);
        assertThat(store.<List<DataFile>>read(snapshot -> snapshot.files(Table.OUTCOMES)))
                .hasSize(1);
        assertThat(run(store, 3).computed()).isZero();
    }

    @Test
    void twoRunsAndACompactionShareAStore() {
        run(local("alone"), 300);
        Store store = local("shared");
        List<CompletableFuture<Runner.Finished>> runs = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> run(store, 300), work -> new Thread(work).start()))
                .limit(2)
                .toList();
        while (!runs.stream().allMatch(CompletableFuture::isDone)) {
            new Compactor(store).compact(Duration.ofHours(1));
        }
        runs.forEach(CompletableFuture::join);
        assertThat(query(store, NUMBERS)).isEqualTo(query(local("alone"), NUMBERS));
        assertThat(query(store, "select count(*) from history group by run_id"))
                .hasSize(2)
                .containsOnly(query(store, "select count(*) from results").get(0));
    }

    @Test
    void onlyAFailedOutcomeIsComputedAgain() {
        run(local("first"), 2);
        List<List<Object>> keys = query(local("first"), "select outcome_key from _stored");
        Store store = local("second");
        store.create();
        OutcomeCommit batch = new OutcomeCommit(store);
        batch.add((String) keys.get(0).get(0), "{}", Outcome.without(Status.FAILED, "out of memory"), 0);
        batch.add((String) keys.get(1).get(0), "{}", Outcome.without(Status.EXHAUSTED, "budget"), 0);
        batch.publish();
        assertThat(run(store, 2).computed()).isEqualTo(1);
        assertThat(query(store, "select status from outcomes order by 1"))
                .containsExactly(List.of("exhausted"), List.of("solved"));
        new Compactor(store).compact(Duration.ofHours(1));
        assertThat(query(store, "select status from _stored order by 1"))
                .containsExactly(List.of("exhausted"), List.of("solved"));
    }

    @Test
    void anyDamagedOrMissingFileIsNamed() throws IOException {
        run(local("store"), 2);
        Path root = folder.resolve("store");
        List<Path> files;
        try (Stream<Path> all = Files.walk(root)) {
            files = all.filter(Files::isRegularFile).toList();
        }
        for (Path file : files) {
            byte[] bytes = Files.readAllBytes(file);
            byte[] flipped = bytes.clone();
            flipped[bytes.length / 2] ^= 0x40;
            Files.write(file, flipped);
            assertThat(Cli.rejected("sql", "--store", root, "select 1")).contains(file.toString());
            Files.delete(file);
            assertThat(Cli.rejected("sql", "--store", root, "select 1"))
                    .contains(file.getFileName().toString());
            Files.write(file, bytes);
        }
        assertThat(files).hasSizeGreaterThan(10);
        String batch = local("store")
                .read(snapshot -> snapshot.files(Table.OUTCOMES).get(0).commit());
        Files.move(root.resolve("data").resolve(batch), folder.resolve("elsewhere"));
        assertThat(Cli.rejected("sql", "--store", root, "select 1")).contains(batch, "missing");
    }

    @Test
    void aNewerFormatIsRefused() {
        Path marker = Cli.write(folder, "store/orthant.format", (Store.FORMAT + 1) + "\n");
        assertThat(Cli.rejected(
                        "run", Cli.write(folder, "desk.yaml", TEXT.formatted(2)), "--store", marker.getParent()))
                .contains(marker.toString(), "newer");
        assertThat(folder.resolve("store/data")).doesNotExist();
    }

    @Test
    void onlyAbandonedStagingIsCleared() throws IOException {
        local("store").create();
        Path fresh =
                Cli.write(folder, "store/_staging/20200101-000000-000-a/outcomes/x.parquet", "still being written");
        Path stale = Cli.write(folder, "store/_staging/20200101-000000-000-b/x.parquet", "left behind");
        Files.setLastModifiedTime(stale, FileTime.from(Instant.EPOCH));
        Files.setLastModifiedTime(stale.getParent(), FileTime.from(Instant.EPOCH));
        assertThat(Cli.ok("compact", "--store", folder.resolve("store"))).contains("cleared 1 abandoned folder");
        assertThat(fresh).exists();
        assertThat(stale.getParent()).doesNotExist();
    }
}
