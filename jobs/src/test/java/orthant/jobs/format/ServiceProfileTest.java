package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

class ServiceProfileTest {
    private static final Scope A = Scope.ofStation("a");

    private static Scenario scenario(String text) {
        return Study.parse("m.yaml", text).scenario(0);
    }

    private static Outcome solve(String text) {
        Scenario scenario = scenario(text);
        return scenario.solve(scenario.design().methods().get(0));
    }

    /** Those who come while the desk is closed start in the second part, and all are done within it. */
    @Test
    void theFactorIsThatOfThePartInWhichServiceStarts() {
        Outcome outcome = solve("""
                stations:
                  a:
                    shifts: {period: 20, servers: [0, 100]}
                    service: {mean: 1, scv: 0, profile: {period: 20, factors: [1, 3]}}
                arrivals: {a: {rate: 1, profile: {period: 20, factors: [1, 0]}}}
                methods: {simulation: {precision: 0.05}}
                """);
        assertThat(outcome.value(Metric.MEAN_SOJOURN, A) - outcome.value(Metric.MEAN_WAIT, A))
                .isCloseTo(3, within(0.03));
    }

    /** Factors that are all 2 are a mean that is twice as long, whatever else goes on. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "discipline: sharing|{}",
                "shifts: {period: 6, servers: [0, 3]}|{}",
                "breakdowns: {up: {mean: 5}, repair: {mean: 1}}, setup: {mean: 1}|{}",
                "patience: {mean: 2, in_service: true}|{work_goes_on: true}",
                "servers: 1|{station: [a, b]}"
            })
    void aLevelProfileOnlyScalesTheMean(String station, String step) {
        String model = """
                stations: {a: {service: %s, %s}, b: {service: %1$s}}
                steps: {a: %s}
                arrivals: {a: {rate: 0.3}}
                methods: {simulation: {horizon: 60, precision: 0.02}}
                """;
        Outcome plain = solve(model.formatted("{mean: 2}", station, step));
        Outcome level = solve(model.formatted("{mean: 1, profile: {period: 6, factors: [2, 2]}}", station, step));
        for (Metric metric : new Metric[] {Metric.MEAN_SOJOURN, Metric.UTILIZATION}) {
            Figure expected = plain.find(metric, A, null).orElseThrow();
            assertThat(level.value(metric, A)).isCloseTo(expected.value(), within(expected.upper() - expected.lower()));
        }
    }

    /** Each stream meets its own part: (2 x 1 + 0 x 3) / 2 and (0 x 1 + 4 x 3) / 2. */
    @Test
    void theOfferedWorkWeighsEachPartByItsArrivals() {
        Network network = (Network) scenario("""
                stations:
                  a: {servers: 9, service: &law {mean: 1, profile: {period: 2, factors: [1, 3]}}}
                  b: {servers: 9, service: *law}
                arrivals:
                  a: {rate: 1, profile: {period: 2, factors: [2, 0]}}
                  b: {rate: 1, profile: {period: 4, factors: [0, 4, 0, 4]}}
                """).model();
        assertThat(network.traffic().offered(0)).isCloseTo(1, within(1e-12));
        assertThat(network.traffic().offered(1)).isCloseTo(6, within(1e-12));
        assertThat(network.trafficAt(3.5).offered(1)).isCloseTo(12, within(1e-12));
    }

    @Test
    void aStepsOwnLawDropsItsStationsProfile() {
        String model = """
                stations: {a: {service: {mean: 1, profile: {period: 2, factors: [1, 3]}}}}
                steps: {own: {station: a, service: {mean: 1}}, lent: {station: a}}
                arrivals: {own: {rate: 0.1}}
                routing: {own: {lent: 1}}
                """;
        assertThat(((Network) scenario(model).model()).steps())
                .map(step -> step.serviceProfile() != null)
                .containsExactly(false, true);
        assertThatThrownBy(() -> scenario(model.replace("[1, 3]", "[1, 0]"))).hasMessageContaining("above 0");
        assertThatThrownBy(() -> scenario(
                        model.replace("lent: {station: a", "lent: {station: a, service_if_next: {exit: {mean: 1}}")))
                .hasMessageContaining("cannot go with service_if_next");
    }
}
