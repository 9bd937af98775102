package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.plan.problem.UnlimitedLoss;

class UnlimitedLossTest {
    /** With one agent this is M/M/1/2 at a load of 2, which turns away 4/7. */
    private static final String SMALL_ROOM = """
            parameters: {agents: 1}
            stations: {desk: {servers: agents, capacity: agents + 1, service: {mean: 1}}}
            arrivals: {desk: {rate: 2}}
            plan: {choose: {agents: {from: 1, to: 8}}, cost: agents, runners_up: 0, targets: [%s]}
            """;

    /** The hasty give up at the door, which leaves the desk little to do. */
    private static final String TWO_STATIONS = """
            parameters: {agents: 1}
            stations: {door: {service: {mean: 1}}, desk: {servers: agents, service: {mean: 0.2}}}
            classes:
              calm: {arrivals: {door: {rate: 0.2}}, route: [door, desk]}
              hasty: {arrivals: {door: {rate: 2}}, steps: {door: {patience: {mean: 0.5}}}, route: [door, desk]}
            plan: {choose: {agents: [1]}, cost: agents, targets: [%s]}
            """;

    @TempDir
    Path folder;

    private static List<UnlimitedLoss> losses(String model, String targets) {
        Decision decision = Plans.decide(model.formatted(targets));
        Plans.best(decision);
        return decision.unlimitedLosses();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{metric: mean_wait, at_most: 1}",
                "{metric: wait_cdf, point: 3, at_least: 0.9}",
                "{metric: sojourn_quantile, point: 0.5, at_most: 3}",
                "{metric: mean_queue, station: desk, at_most: 1}",
                "{metric: utilization, station: desk, at_most: 0.9}",
                "{metric: mean_sojourn, detail: fate=served, at_most: 3}"
            })
    void aTargetMetByTurningCustomersAwayBringsAWarning(String target) {
        assertThat(losses(SMALL_ROOM, target)).singleElement().satisfies(loss -> {
            assertThat(loss.share()).isCloseTo(4.0 / 7, within(0.01));
            assertThat(losses(SMALL_ROOM, target + ", " + loss.targetToAdd())).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{metric: service_level, point: 1, at_least: 0.5}",
                "{metric: throughput, at_least: 1.5}",
                "{metric: loss_probability, at_most: 0.2}"
            })
    void aTargetThatLimitsTheLossSilencesIt(String limit) {
        assertThat(losses(SMALL_ROOM, "{metric: mean_wait, at_most: 1}, " + limit))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{metric: mean_wait, station: desk, at_most: 1}",
                "{metric: service_level, station: desk, point: 1, at_least: 0.5}",
                "{metric: service_level, customer_class: calm, point: 9, at_least: 0.5}"
            })
    void lossesAtAnotherStationOrOfAnotherClassCount(String target) {
        assertThat(losses(TWO_STATIONS, target)).singleElement().satisfies(loss -> {
            assertThat(loss.station()).isEqualTo("door");
            assertThat(loss.customerClass()).isEqualTo("hasty");
            // The door serves at most 1 of the 2.2 who come in a unit of time.
            assertThat(loss.share()).isGreaterThan(0.6);
        });
    }

    @Test
    void theWarningFollowsTheVerdictHereAndOnSpark() {
        Cli.keepSpark();
        Path file = Cli.write(folder, "desk.yaml", SMALL_ROOM.formatted("{metric: mean_wait, at_most: 1}"));

        String printed = Cli.ok("plan", file, "--store", folder.resolve("store"));

        assertThat(printed.lines().skip(1).findFirst().orElseThrow())
                .startsWith("Warning: 57% of the customers at 'desk' are turned away")
                .endsWith("{metric: loss_probability, station: desk, at_most: 0.01}.");
        assertThat(printed).containsOnlyOnce("57%").isEqualTo(Cli.ok("plan", file));
    }

    /** Counting a hang-up as a short wait would pass 82 agents. The closed form of Erlang A and the simulator each need 90. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aServiceLevelCountsThoseWhoHangUpAgainstThePlan(boolean screen) {
        Decision decision = Plans.decide("""
                parameters: {n: 90}
                stations: {s: {servers: n, service: {mean: 180}, patience: {mean: 60}}}
                arrivals: {s: {rate: 100 / 180}}
                plan:
                  choose: {n: [82, 88, 90, 92]}
                  cost: n
                  screen: %s
                  runners_up: 0
                  targets: [{metric: service_level, station: s, point: 20, at_least: 0.8}]
                """.formatted(screen));

        assertThat(Plans.best(decision).cost()).isEqualTo(90);
        assertThat(decision.unlimitedLosses()).isEmpty();
    }
}
