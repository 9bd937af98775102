package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Station;

/** Progress and cancelling, on an M/M/2 queue whose mean sojourn is 16/15 by Erlang's delay formula. */
class RunMonitorTest {
    /** Cancels at the given poll. */
    private static final class Recorder implements Monitor {
        final List<Double> shares = new ArrayList<>();
        final List<String> states = new ArrayList<>();
        private int pollsLeft;

        Recorder(int polls) {
            pollsLeft = polls;
        }

        @Override
        public void progress(double share, String state) {
            shares.add(share);
            states.add(state);
        }

        @Override
        public boolean isCancelled() {
            return --pollsLeft <= 0;
        }
    }

    private static Outcome solve(Map<String, ?> options, Monitor monitor) {
        return Methods.named("simulation", Options.of(options))
                .solve(
                        queue(Station.of("s", 2), exp(1), 0.5),
                        new Outputs(List.of(), List.of(0.9), List.of()),
                        monitor);
    }

    @Test
    void progressGivesTheEstimateAndChangesNothing() {
        Map<String, ?> options = Map.of("precision", 1e-5, "events", 4_500_000);
        Recorder recorder = new Recorder(Integer.MAX_VALUE);
        assertThat(solve(options, recorder)).isEqualTo(solve(options, Monitor.NONE));
        assertThat(recorder.states).singleElement().asString().startsWith("mean_sojourn 1.06");
        assertThat(recorder.shares.get(0)).isBetween(0.9, 1.0);
    }

    /** The run starts afresh after 1.1 million events, which is at the 17th poll. */
    @Test
    void aCancelledRunGivesTheBestSoFar() {
        for (int polls : new int[] {10, 20}) {
            Outcome outcome = solve(Map.of("precision", 1e-5), new Recorder(polls));
            assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
            assertThat(outcome.message()).contains("cancelled", "mean_sojourn known to");
            Simulated.agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 16.0 / 15);
        }
    }

    @Test
    void replicationsCanBeCancelled() {
        Outcome outcome = solve(Map.of("precision", 1e-5, "horizon", 50), new Recorder(10));
        assertThat(outcome.message()).contains("cancelled");
        assertThat(outcome.estimates()).isNotEmpty();
    }

    @Test
    void aRunCancelledAtOnceHasNoNumbers() {
        Outcome outcome = solve(Map.of(), new Recorder(1));
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.message()).contains("cancelled");
        assertThat(outcome.estimates()).isEmpty();
    }
}
