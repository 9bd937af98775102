package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.solved;
import static orthant.engine.simulation.Simulated.times;

import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** The service level and the rows of those served, which a lost customer must not improve. */
class LostCustomersTest {
    private static final Scope S = Scope.ofStation("s");
    private static final Map<String, ?> FINE = Map.of("precision", 0.003);

    @Test
    void callersWhoHangUpCountAgainstTheServiceLevel() {
        Network centre =
                queue(Station.of("s", 82), exp(180), new Patience(exp(60), false), Arrivals.of(100 / 180.0, 1));
        Outcome outcome = solved(centre, times(20.0), FINE);
        // Erlang A, from the Markov chain that follows one caller.
        agrees(outcome, Metric.SERVICE_LEVEL, S, 20.0, 0.649885544);
        agrees(outcome, Metric.SERVICE_LEVEL, Scope.NETWORK, 20.0, 0.649885544);
    }

    @Test
    void thoseTurnedAwayCountAgainstItToo() {
        Outcome outcome = solved(queue(Station.of("s", 1).withCapacity(2, false), exp(1), 1), times(1.0), FINE);
        // M/M/1/2 at load 1: an arrival finds 0, 1 or 2 with equal chances.
        agrees(outcome, Metric.SERVICE_LEVEL, S, 1.0, (2 - Math.exp(-1)) / 3);
        agrees(outcome, Metric.MEAN_SOJOURN, S.served(), 1.5);
    }

    @Test
    void aTimeoutInServiceLeavesOnlyTheQuickOnesServed() {
        Network api = queue(
                Station.of("s", Station.UNLIMITED), exp(1), new Patience(new Law.Constant(1), true), Arrivals.of(1, 1));
        Outcome outcome = solved(api, times(0.5), FINE);
        // An exponential time, given that it is below 1.
        double inTime = 1 - Math.exp(-1);
        agrees(outcome, Metric.SERVICE_LEVEL, S, 0.5, inTime);
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK.served(), 1 - Math.exp(-1) / inTime);
        agrees(outcome, Metric.SOJOURN_CDF, S.served(), 0.5, (1 - Math.exp(-0.5)) / inTime);
    }

    @Test
    void theServiceLevelEndsAtTheStartThoughAWaitMayGoOn() {
        Station shared = Station.of("s", 1).withDiscipline(Station.Discipline.SHARING);
        Outcome outcome = solved(queue(shared, exp(1), 0.5), times(0.0), Map.of());
        assertThat(outcome.find(Metric.SERVICE_LEVEL, S, 0.0).orElseThrow().value())
                .isCloseTo(1, within(1e-12));
        // Only one who finds nobody, and whom nobody joins, is never slowed.
        agrees(outcome, Metric.WAIT_CDF, S, 0.0, 0.5 / 1.5);
    }

    @Test
    void withoutLossItIsTheWaitsDistributionAndThereAreNoRowsOfThoseServed() {
        Outcome outcome = solved(queue(Station.of("s", 1), exp(1), 0.5), times(2.0), Map.of());
        agrees(outcome, Metric.SERVICE_LEVEL, S, 2.0, 1 - 0.5 * Math.exp(-1));
        assertThat(outcome.find(Metric.MEAN_SOJOURN, S.served(), null)).isEmpty();
    }
}
