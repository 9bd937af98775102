package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.plan.robust.Draws;

/** An M/M/c queue with uncertain demand. Erlang C gives each draw's verdict. */
class UncertainPlanTest {
    private static String file(int count, String plan) {
        return """
                parameters: {agents: 1, demand: 8}
                stations: {desk: {servers: agents, service: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                sample: {count: %d, ranges: {demand: {distribution: lognormal, mean: 8, sd: 1.2}}}
                plan: {choose: {agents: {from: 5, to: 16}}, cost: agents, targets: {metric: wait_cdf, point: 0.1, at_least: 0.8}, %s}
                """.formatted(count, plan);
    }

    private static long met(String file, int agents) {
        return Plans.problem(file).uncertainty().draws().stream()
                .map(draw -> draw.getOrDefault("demand", Double.NaN))
                .filter(demand -> demand < agents && Plans.waitWithin(agents, demand, 0.1) >= 0.8)
                .count();
    }

    @Test
    void theShareOfDrawsIsReported() {
        String file = file(200, "runners_up: 0");
        Decision decision = Plans.decide(file);
        Draws draws = Objects.requireNonNull(decision.draws());
        assertThat(Plans.best(decision).cost()).isEqualTo(11);
        assertThat(draws.met()).isEqualTo(met(file, 11)).isBetween(80, 160);
        assertThat(draws.kind()).isEqualTo("exact");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.8, 0.95, 1})
    void theCheapestPlanThatMeetsARequiredShareIsFound(double share) {
        String file = file(100, "share_of_draws: " + share);
        int fewest = IntStream.range(5, 17)
                .filter(agents -> met(file, agents) >= 100 * share - 1e-9)
                .findFirst()
                .orElseThrow();
        assertThat(Plans.best(Plans.decide(file)).cost()).isEqualTo(fewest);
    }

    @Test
    void withoutAFastMethodEachNeededDrawIsProvenBySimulation() {
        String file = file(5, "share_of_draws: 0.8, screen: false, search: local")
                + "methods: {simulation: {events: 1000000}}\n";
        Decision decision = Plans.decide(file);
        assertThat(Objects.requireNonNull(decision.draws()).shown()).isGreaterThanOrEqualTo(4);
        assertThat(met(file, (int) Plans.best(decision).cost())).isGreaterThanOrEqualTo(4);
    }

    @Test
    void aShareOutOfReachHasNoBestPlan() {
        assertThat(Plans.decide(file(100, "share_of_draws: 0.95, budget: 11")).best())
                .isNull();
    }

    @Test
    void aShareNeedsASample() {
        assertThatThrownBy(() -> Plans.problem(file(1, "share_of_draws: 0.9").replaceAll("sample.*", "")))
                .hasMessageContaining("there are no draws");
    }
}
