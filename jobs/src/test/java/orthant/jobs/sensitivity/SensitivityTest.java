package orthant.jobs.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.engine.method.Monitor;
import orthant.jobs.cli.Cli;
import orthant.jobs.study.Study;

class SensitivityTest {
    private static final String QUEUE = """
            parameters: {demand: 0.6, work: 1, agents: 1}
            stations: {desk: {servers: agents, service: {mean: work}}}
            arrivals: {desk: {rate: demand}}
            """;

    private static Ranking rank(String file, @Nullable String method) {
        return Sensitivity.rank(
                Study.parse("model.yaml", file), Map.of("metric", "mean_sojourn"), method, Monitor.NONE);
    }

    private static Ranking.Effect effect(
            Ranking ranking, int place, Function<Ranking.Input, Ranking.@Nullable Effect> which) {
        return Objects.requireNonNull(which.apply(ranking.inputs().get(place)));
    }

    /** M/M/1's sojourn is m / (1 - r), with elasticities 1 / (1 - r) and r / (1 - r). M/M/2's is m / (1 - (r / 2)^2). */
    @Test
    void elasticitiesAreThoseOfTheClosedForm() {
        Ranking ranking = rank(QUEUE, null);
        assertThat(ranking.inputs()).extracting(Ranking.Input::parameter).containsExactly("work", "demand", "agents");
        assertThat(effect(ranking, 0, Ranking.Input::elasticity).value()).isCloseTo(2.5, within(1e-3));
        assertThat(effect(ranking, 1, Ranking.Input::elasticity).value()).isCloseTo(1.5, within(1e-3));
        assertThat(effect(ranking, 2, Ranking.Input::elasticity).value())
                .isCloseTo(Math.log(0.4 / 0.91) / Math.log(2), within(1e-9));
    }

    @Test
    void aSimulatedElasticityHasAnIntervalThatHoldsTheTruth() {
        Ranking.Effect work =
                effect(rank(QUEUE + "methods: {simulation: {precision: 0.03}}", null), 0, Ranking.Input::elasticity);
        assertThat(Math.log((1.05 / 0.37) / (0.95 / 0.43)) / Math.log(1.05 / 0.95))
                .isBetween(work.lower(), work.upper());
    }

    /**
     * A delay's sojourn is its mean, here a b + c with all uniform from 0 to 2. The variance is 7/9 + 1/3, of which each
     * causes 1/3 alone and a with b 1/9 more.
     */
    @Test
    void sobolIndicesAreThoseOfTheAnalysisOfVariance() {
        Ranking ranking = rank("""
                parameters: {a: 1, b: 1, c: 1}
                stations: {road: {servers: infinite, service: {mean: a * b + c}}}
                arrivals: {road: {rate: 1}}
                sample: {count: 1024, method: sobol, ranges: {a: {from: 0, to: 2}, b: {from: 0, to: 2}, c: {from: 0, to: 2}}}
                """, "exact");
        assertThat(ranking.inputs().get(2).parameter()).isEqualTo("c");
        for (int place = 0; place < 3; place++) {
            Ranking.Effect total = effect(ranking, place, Ranking.Input::total);
            assertThat(effect(ranking, place, Ranking.Input::firstOrder).value())
                    .isCloseTo(0.3, within(0.02));
            assertThat(place < 2 ? 0.4 : 0.3)
                    .isCloseTo(total.value(), within(0.02))
                    .isBetween(total.lower(), total.upper());
        }
    }

    @Test
    void unstableDrawsAreNotDroppedInSilence() {
        Ranking ranking = rank(QUEUE + "sample: {count: 64, ranges: {demand: {from: 0.5, to: 1.5}}}", null);
        assertThat(ranking.draws()).isZero();
        assertThat(ranking.notes()).anyMatch(note -> note.contains("32 of 64 draws have no figure (unstable"));
    }

    @Test
    void theCommandPrintsCsvAndNamesAFault(@TempDir Path folder) {
        Path file = Cli.write(folder, "queue.yaml", QUEUE);
        assertThat(Cli.ok("sensitivity", file, "--metric", "utilization", "--station", "desk", "--format", "csv")
                        .lines())
                .hasSize(4)
                .anyMatch(row -> row.matches("agents,1,1,2,exact,-(1|1\\.0000.*|0\\.9999.*),.*"));
        assertThat(Cli.rejected("sensitivity", file, "--metric", "wait_cdf")).contains("needs a point");
        assertThat(Cli.rejected("sensitivity", file, "--set", "demand=2")).contains("unstable");
    }
}
