package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LauncherTest {
    @TempDir
    Path folder;

    /** The README's first command, from a release archive and another directory. */
    @Test
    void theMainJobRunsFromAReleaseArchive() throws IOException {
        Path archive = Program.ROOT.resolve("jobs/target/orthant-" + System.getProperty("orthant.version") + ".tar.gz");
        new Program(
                        folder,
                        Map.of(),
                        List.of(
                                "tar",
                                "xzf",
                                archive,
                                "--strip-components=1",
                                "-C",
                                Files.createDirectory(folder.resolve("un packed"))))
                .succeeds();
        Program run = new Program(
                folder,
                Map.of(),
                List.of(folder.resolve("un packed/orthant"), "run", "un packed/datasets/studies/machine-shop.yaml"));
        assertThat(run.succeeds())
                .contains("1,080 scenarios", "median error", "Why unstable", "Why refused", "./orthant sql");
        assertThat(run.errors().lines()).allMatch(line -> line.matches("Starting Spark .*|\\[#*-*] .*"));
        assertThat(
                        Program.sql(
                                folder,
                                "results",
                                "select method from outcomes where status = 'solved' group by 1 having count(*) >= 100 order by 1"))
                .containsExactly("bounds", "exact", "markov", "qna", "qnet", "simulation");
    }

    @Test
    void aLongSolveShowsProgressAndGivesItsBestWhenItIsStopped() throws IOException {
        Files.writeString(folder.resolve("long.yaml"), """
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: 0.5}}
                methods: {simulation: {precision: 0.00001, controls: false, events: 10000000000}}
                """);
        try (Program solve =
                new Program(folder, Map.of(), List.of(Program.ROOT.resolve("orthant"), "solve", "long.yaml"))) {
            solve.await("progress", () -> solve.errors().contains("simulation: "));
            solve.terminate();

            assertThat(solve.status()).isEqualTo(143);
            assertThat(solve.output()).contains("simulation: exhausted", "mean_wait");
        }
    }

    @Test
    void theNightlyScriptSpeaksOnlyWhenSomethingBroke() throws IOException {
        Files.writeString(folder.resolve("desk.yaml"), """
                parameters: {demand: 0.5}
                stations: {desk: {service: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                methods: [exact]
                expect: [{metric: mean_wait, at_most: 2}]
                """);
        Path script = Program.ROOT.resolve("conf/schedule/nightly.sh");
        assertThat(new Program(folder, Map.of(), List.of(script, "desk.yaml", "nightly")).succeeds())
                .isEmpty();
        Program busy = new Program(folder, Map.of(), List.of(script, "desk.yaml", "nightly", "demand=0.9"));
        assertThat(busy.status()).isEqualTo(3);
        assertThat(busy.output()).contains("BROKEN").containsPattern("up +mean_wait +1 +9");
    }
}
