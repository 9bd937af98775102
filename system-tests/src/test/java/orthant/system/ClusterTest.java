package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ClusterTest {
    @TempDir
    Path folder;

    @Test
    void aStudySurvivesAKilledExecutorAndAKilledDriver() throws IOException {
        Path study = Studies.write(folder.resolve("input"), 40).get(0);
        Path store = folder.resolve("store");
        try (Standalone cluster = new Standalone("4.1", folder)) {
            try (Program doomed = cluster.submit(List.of(), "run", study, "--store", store)) {
                doomed.await("a first batch", () -> Studies.commits(store) >= 2);
            }
            assertThat(Program.sql(folder, store, "select finished is null, (select count(*) from results) from runs"))
                    .containsExactly("true,0");

            int before = Studies.commits(store);
            try (Program resumed = cluster.submit(List.of(), "run", study, "--store", store)) {
                resumed.await("the run to start", () -> Studies.commits(store) > before);
                cluster.killAnExecutor();
                assertThat(resumed.succeeds()).contains("Expectation held: the closed form");
                assertThat(resumed.errors()).contains("Lost executor");
            }
        }
        assertThat(Program.sql(
                        folder,
                        store,
                        "select computed between 1 and 87, computed + reused from runs where finished is not null"))
                .containsExactly("true,400");

        Program.orthant(folder, Map.of(), "run", study, "--store", "alone", "--master", "local[1]")
                .succeeds();
        assertThat(Program.sql(folder, store, Studies.NUMBERS))
                .isNotEmpty()
                .isEqualTo(Program.sql(folder, "alone", Studies.NUMBERS));
    }

    @Test
    void spark35RunsInClientMode() throws IOException {
        Path study = Studies.write(folder.resolve("input"), 1).get(0);
        try (Standalone cluster = new Standalone("3.5", folder);
                Program run = cluster.submit(List.of(), "run", study, "--store", "results")) {
            assertThat(run.succeeds())
                    .contains("10 outcomes computed", "median error", "Expectation held: the closed form");
        }
    }

    /** The cluster's jar has no DuckDB, so both commands read the store through Spark SQL. */
    @ParameterizedTest
    @ValueSource(strings = {"3.5", "4.1"})
    void aPlanAndItsReportAreTheSameAsOnALaptop(String version) throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.yaml"), Studies.PLAN);
        Path store = folder.resolve("store");
        String decision;
        try (Standalone cluster = new Standalone(version, folder)) {
            try (Program search = cluster.submit(List.of(), "plan", plan, "--store", store, "--format", "json")) {
                decision = search.succeeds();
            }
            try (Program report = cluster.submit(List.of(), "report", "--store", store, "--out", "cluster.html")) {
                report.succeeds();
            }
        }

        assertThat(decision)
                .contains("\"best\": {\"parameters\": {\"agents\": 6}")
                .isEqualTo(Program.orthant(folder, Map.of(), "plan", plan, "--format", "json")
                        .succeeds());
        Program.orthant(folder, Map.of(), "report", "--store", store, "--out", "laptop.html")
                .succeeds();
        assertThat(folder.resolve("cluster.html")).hasSameTextualContentAs(folder.resolve("laptop.html"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.5", "4.1"})
    void clusterModeFindsItsInputAmongTheFilesSent(String version) throws IOException {
        String files = Studies.write(folder.resolve("input"), 1).stream()
                .map(Path::toString)
                .collect(Collectors.joining(","));
        Path store = folder.resolve("store");
        List<Object> options = List.of("--deploy-mode", "cluster", "--files", files);
        try (Standalone cluster = new Standalone(version, folder);
                Program run = cluster.submit(options, "run", "study.yaml", "--store", store)) {
            run.succeeds();
            assertThat(run.errors()).contains("is FINISHED");
        }
        assertThat(Program.sql(folder, store, "select status, count(*) from outcomes group by 1"))
                .containsExactly("solved,10");
    }
}
