package orthant.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;

/** A store written in format 1 must open, whole, for good. Never write the fixture again. */
class FormatOneTest {
    private static final Path FIXTURE = Cli.project("jobs/src/test/resources/store-format-1");

    /** It holds two runs of an M/M/c desk, compacted between them. One server has the mean sojourn 1 / (1 - demand). */
    @Test
    void opensWhole() {
        assertThat(Cli.sql(FIXTURE, "select study, scenarios, computed, reused from runs order by run_id"))
                .containsExactly("desk,2,4,0", "desk,4,4,4");
        assertThat(Cli.sql(FIXTURE, "select status, count(*) from outcomes group by 1 order by 1"))
                .containsExactly("invalid,4", "solved,2", "unstable,2");
        assertThat(
                        Cli.sql(
                                FIXTURE,
                                "select params.demand, method, value, kind, reference from comparison where metric = 'mean_sojourn' and station = 'café'"))
                .containsExactly("0.5,qna,2,approximation,2");
        assertThat(Cli.sql(
                        FIXTURE,
                        "select count(distinct run_id), count(*) = 2 * (select count(*) from results) from history"))
                .containsExactly("2,true");
    }

    @Test
    void takesNewRuns(@TempDir Path folder) throws IOException {
        Cli.keepSpark();
        Path store = folder.resolve("store");
        try (Stream<Path> files = Files.walk(FIXTURE)) {
            for (Path file : files.toList()) {
                Files.copy(file, store.resolve(FIXTURE.relativize(file).toString()));
            }
        }
        Cli.ok(
                "run",
                Cli.write(
                        folder,
                        "new.yaml",
                        "stations: {a: {service: {mean: 1}}}\narrivals: {a: {rate: 0.5}}\nmethods: [qna]"),
                "--store",
                store);
        Cli.ok("compact", "--store", store);
        assertThat(Cli.sql(store, "select study, count(*) from outcomes group by 1 order by 1"))
                .containsExactly("desk,8", "new,1");
    }
}
