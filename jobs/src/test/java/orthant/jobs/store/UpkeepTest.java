package orthant.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.jobs.store.FaultyVolume.fits;
import static orthant.jobs.store.FaultyVolume.interleaves;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.run.Progress;
import orthant.jobs.run.Runner;
import orthant.jobs.spark.Cluster;
import orthant.jobs.study.Study;

/** Forgetting, repairing and the index. Night n asks for the demands n, n + 1 and n + 2 hundredths of an M/M/1 desk. */
class UpkeepTest {
    /** For each finished run: whether it has each of its three mean sojourns once, and they are 1 / (1 - demand). */
    private static final String WHOLE = """
            select count(value) = 3 and count(distinct params.demand) = 3 and max(abs(value * (1 - params.demand) - 1)) < 1e-9
            from runs left join (from history where metric = 'mean_sojourn' and station is null) using (run_id)
            where finished is not null group by run_id""";

    @TempDir
    static Path twoNights;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTwoNights() {
        Cli.keepSpark();
        Store store = Store.at(twoNights.toString());
        run(store, 1);
        new Compactor(store).compact(Duration.ofHours(1));
        run(store, 2);
    }

    private static Runner.Finished run(Store store, int night) {
        Study study = Study.parse("desk.yaml", """
                parameters: {demand: 0.5}
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                vary: {demand: [%d / 100, %d / 100, %d / 100]}
                methods: [exact]
                """.formatted(night, night + 1, night + 2));
        try (Cluster cluster = Cluster.connect("tests", null)) {
            return new Runner(cluster, store, Progress.NONE).run(study);
        }
    }

    private Store copy(Path original, String name, boolean renames) {
        Path root = folder.resolve(name);
        try {
            PathUtils.copyDirectory(original, root);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
        return new Store(root.toString(), new FaultyVolume(new LocalVolume(root.toString()), renames));
    }

    private static Set<String> keys(Store store, Snapshot snapshot, Table table) {
        Set<String> keys = new HashSet<>();
        snapshot.files(table).forEach(file -> store.keys(file, keys::add));
        return keys;
    }

    /** Checks that each finished run has its outcomes among the commits that a query reads, and counts those runs. */
    private static int wholeRuns(Store store) {
        return store.read(snapshot -> {
            for (RunInfo run : snapshot.verified().finishedRuns()) {
                Snapshot own = snapshot.narrowedTo(List.of(run));
                assertThat(keys(store, own, Table.REQUESTS))
                        .hasSize(3)
                        .isSubsetOf(keys(store, own, Table.OUTCOMES))
                        .isSubsetOf(keys(store, own, Table.ESTIMATES));
            }
            return snapshot.finishedRuns().size();
        });
    }

    private static int outcomes(Store store) {
        return store.read(snapshot -> keys(store, snapshot, Table.OUTCOMES).size());
    }

    /** Flips a bit in a table's oldest file. */
    private static Path damage(Store store, Table table) throws IOException {
        Path file = Path.of(store.<String>read(
                snapshot -> snapshot.locate(snapshot.files(table).get(0))));
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        return Files.write(file, bytes);
    }

    @Test
    void forgettingKeepsEachStudysLatestRunsAndOnlyTheirOutcomes() throws IOException {
        Store store = copy(twoNights, "store", true);
        assertThat(Cli.rejected("forget", "--store", store.location(), "--keep-runs", 0))
                .contains("1 or more");
        assertThat(Cli.ok("forget", "--store", store.location(), "--keep-runs", 2))
                .contains("0 runs and 0 outcomes");
        PathUtils.copyDirectory(Cli.project("jobs/src/test/resources/store-format-1"), folder.resolve("old"));
        String rows = "from results order by all";
        List<String> before = Cli.sql(folder.resolve("old"), rows);

        assertThat(Cli.ok("forget", "--store", store.location(), "--keep-runs", 1))
                .contains("1 run and 1 outcome.");
        assertThat(Cli.ok("forget", "--store", folder.resolve("old"), "--keep-runs", 1))
                .contains("1 run and 0 outcomes");

        assertThat(Cli.sql(store.location(), WHOLE)).containsExactly("true");
        assertThat(run(store, 1).computed()).isEqualTo(1);
        assertThat(Cli.sql(folder.resolve("old"), rows)).isNotEmpty().isEqualTo(before);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void forgettingStoppedAtAnyWriteLosesNothingAndIsFinishedByTheNext(boolean renames) {
        Set<Integer> seen = new HashSet<>();
        boolean done = false;
        for (int changes = 0; !done; changes++) {
            Store store = copy(twoNights, "stopped" + changes, renames);
            done = fits(changes, () -> new Forgetter(store).forget(1));
            seen.add(wholeRuns(store));
            new Compactor(store).compact(Duration.ofHours(1));
            new Forgetter(store).forget(1);
            assertThat(wholeRuns(store)).isEqualTo(1);
            assertThat(outcomes(store)).isEqualTo(3);
        }
        assertThat(seen).containsExactlyInAnyOrder(1, 2);
    }

    /** The first night is run again, so it wants the very outcome that is being dropped. */
    @Tag("slow")
    @Test
    void aRunAndAForgettingMayMeetAtAnyWriteOfEither() {
        Set<Long> computed = new HashSet<>();
        for (boolean runIsOuter : List.of(true, false)) {
            boolean met = true;
            for (int changes = 0; met; changes++) {
                Store store = copy(twoNights, runIsOuter + "-" + changes, true);
                Runnable run = () -> computed.add(run(store, 1).computed());
                Runnable forget = () -> new Forgetter(store).forget(1);
                met = interleaves(changes, runIsOuter ? run : forget, runIsOuter ? forget : run);
                assertThat(wholeRuns(store)).isPositive();
            }
        }
        assertThat(computed).containsExactlyInAnyOrder(0L, 1L);
    }

    @Test
    void lostOutcomesShowAsFailedUntilARunComputesThemForEveryRun() throws IOException {
        Store store = copy(twoNights, "store", true);
        assertThat(Cli.ok("repair", "--store", store.location())).contains("Nothing is damaged");
        Path file = damage(store, Table.ESTIMATES);
        assertThat(Cli.rejected("sql", "--store", store.location(), "from results"))
                .contains("orthant repair");

        assertThat(Cli.ok("repair", "--store", store.location()))
                .contains("1 damaged commit", file.getFileName().toString(), "3 outcomes");

        try (Stream<Path> kept = Files.walk(folder.resolve("store/_damaged"))) {
            assertThat(kept.map(Path::getFileName)).contains(file.getFileName());
        }
        assertThat(Cli.sql(store.location(), "select status, count(*) from outcomes group by 1 order by 1"))
                .containsExactly("failed,2", "solved,1");
        assertThat(run(store, 1).computed()).isEqualTo(3);
        assertThat(Cli.sql(store.location(), WHOLE)).containsExactly("true", "true", "true");
    }

    @Tag("slow")
    @Test
    void anyMissingFileOrCommitCanBeRepaired() throws IOException {
        List<Path> parts;
        try (Stream<Path> all = Files.walk(twoNights.resolve("data"), 2)) {
            parts = all.skip(1).map(twoNights::relativize).toList();
        }
        for (int p = 0; p < parts.size(); p++) {
            Store store = copy(twoNights, "store" + p, true);
            store.volume.delete(parts.get(p).toString());
            new Repairer(store).repair();
            assertThat(new Repairer(store).repair().damage()).isEmpty();
            store.read(snapshot -> assertThat(keys(store, snapshot.verified(), Table.OUTCOMES))
                    .containsAll(keys(store, snapshot, Table.REQUESTS)));
            assertThat(store.read(Snapshot::finishedRuns)).isNotEmpty().isSubsetOf(store.read(Snapshot::startedRuns));
        }
        assertThat(parts).hasSizeGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRepairStoppedAtAnyWriteIsFinishedByTheNext(boolean renames) throws IOException {
        boolean done = false;
        for (int changes = 0; !done; changes++) {
            Store store = copy(twoNights, "stopped" + changes, renames);
            Path file = damage(store, Table.OUTCOMES);
            done = fits(changes, () -> new Repairer(store).repair());
            new Repairer(store).repair();
            assertThat(file).doesNotExist();
            assertThat(store.read(Snapshot::verified).finishedRuns()).hasSize(2);
            assertThat(outcomes(store)).isEqualTo(4);
        }
    }

    @Test
    void anIndexSparesReadingEachCommitAndMayBeDamaged() throws IOException {
        Store store = copy(twoNights, "store", false);
        for (int commit = 0; commit < 100; commit++) {
            new OutcomeCommit(store).publish();
        }
        run(store, 2);
        FaultyVolume.READS.set(0);
        List<Manifest> indexed = store.read(Snapshot::commits);
        assertThat(FaultyVolume.READS)
                .as("the index, and the finish that came after it")
                .hasValue(2);

        Path index = Path.of(
                store.volume.locate("_index/" + store.volume.list("_index").get(0)));
        byte[] bytes = Files.readAllBytes(index);
        bytes[bytes.length / 2] ^= 1;
        Files.write(index, bytes);
        assertThat(store.read(Snapshot::commits)).hasSizeGreaterThan(100).isEqualTo(indexed);
    }

    @Test
    void aQueryOfTheLatestRunReadsNoOtherRunsFiles() throws IOException {
        Store store = copy(twoNights, "store", true);
        run(store, 50);
        Path file = damage(store, Table.ESTIMATES);
        assertThat(Cli.sql(store.location(), "select count(*) from outcomes")).containsExactly("3");
        assertThat(Cli.rejected("sql", "--store", store.location(), "from History"))
                .contains(file.toString());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHundredSeededKillsLoseAndDoubleNothing(boolean renames) {
        SplittableRandom random = new SplittableRandom(renames ? 1 : 2);
        Store store = copy(twoNights, "store", renames);
        try (SqlEngine engine = SqlEngine.unrestricted(null, Store.at("."))) {
            for (int kills = 0; kills < 100; ) {
                List<RunInfo> before = store.read(Snapshot::finishedRuns);
                int night = random.nextInt(1, 12);
                List<Runnable> commands = List.of(
                        () -> run(store, night),
                        () -> new Compactor(store).compact(Duration.ofHours(1)),
                        () -> new Forgetter(store).forget(2));
                kills +=
                        fits(random.nextInt(random.nextInt(8) == 0 ? 60 : 12), commands.get(random.nextInt(3))) ? 0 : 1;

                assertThat(store.read(Snapshot::finishedRuns))
                        .containsAll(before.subList(before.size() - 2, before.size()));
                wholeRuns(store);
            }
            store.read(snapshot -> {
                Views.define(engine, snapshot, List.of());
                return assertThat(engine.query(WHOLE).rows())
                        .hasSizeGreaterThan(1)
                        .containsOnly(List.of(true));
            });
        }
    }
}
