package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.run;
import static orthant.engine.simulation.Simulated.solved;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** The two ends of a single day: who is there at its start, and who serves after its end. */
class HorizonTest {
    private static final Scope S = Scope.ofStation("s");

    @Test
    void aStationThatIsFullAllDayLosesEveryArrival() {
        Station full = Station.of("s", 5).withCapacity(5, false).withInitial(5);
        Outcome day = solved(
                queue(full, new Law.Constant(100), 0.5),
                Outputs.NONE,
                Map.of("horizon", 10, "precision_of", "mean_number"));
        assertThat(day.value(Metric.LOSS_PROBABILITY, Scope.NETWORK)).isEqualTo(1);
        assertThat(day.value(Metric.MEAN_NUMBER, S)).isCloseTo(5, within(1e-9));
    }

    @Test
    void theFirstHoursWaitIsThatOfThoseWhoArriveInIt() {
        Arrivals arrivals = new Arrivals(exp(1), Arrivals.Batch.SINGLE, new Arrivals.Profile(120, List.of(0.2, 0.22)));
        Outcome day = solved(
                queue(Station.of("s", 4).withInitial(18), exp(20), null, arrivals),
                Outputs.NONE,
                Map.of("horizon", 120));
        // From the forward equations of the birth-death chain.
        agrees(day, Metric.MEAN_WAIT, S.withDetail("period=1"), 75.0013365);
        assertThat(day.notes()).anyMatch(note -> note.contains("no arrivals: waits"));
    }

    @Test
    void aBacklogThatNobodyJoinsHasItsOwnWaits() {
        Network backlog = Network.builder()
                .station(Station.of("s", 1).withInitial(5), new Law.Constant(2), null)
                .customers()
                .build();
        Outcome day = solved(backlog, Outputs.NONE, Map.of("horizon", 20));
        assertThat(day.value(Metric.MEAN_WAIT, S)).isCloseTo(4, within(1e-9));
    }

    private static Network lateRush(int lastShift) {
        Station till = Station.of("s", 1).withShifts(new Station.Shifts(20, List.of(1, lastShift)));
        Arrivals eightAt19 = new Arrivals(new Law.Constant(19), new Arrivals.Batch(List.of(8), List.of(1.0)), null);
        return queue(till, new Law.Constant(2), null, eightAt19);
    }

    @Test
    void theLastShiftStaysOnlyIfAsked() {
        Outcome kept = solved(lateRush(4), Outputs.NONE, Map.of("horizon", 20, "after_horizon", "keep_staff"));
        assertThat(kept.value(Metric.MEAN_SOJOURN, S)).isCloseTo(3, within(1e-9));
        // With one server from time 20, they leave at 21, 22, 23, 24, 26, 28, 30 and 32.
        Outcome relieved = solved(lateRush(4), Outputs.NONE, Map.of("horizon", 20));
        assertThat(relieved.value(Metric.MEAN_SOJOURN, S)).isCloseTo(206 / 8.0 - 19, within(1e-9));
        assertThat(relieved.notes()).anyMatch(note -> note.contains("keep_staff"));
    }

    @Test
    void aShiftOfNobodyCannotBeKept() {
        Outcome outcome = run(lateRush(0), Outputs.NONE, Map.of("horizon", 20, "after_horizon", "keep_staff"));
        assertThat(outcome.status()).isEqualTo(Status.INVALID);
        assertThat(outcome.message()).contains("station 's' has no server on duty");
    }
}
