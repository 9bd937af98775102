package orthant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

class AnalyticCancellingTest {
    /** Cancels once it has heard of some progress in a stage. */
    private static final class Impatient implements Monitor {
        private final List<Double> shares = new ArrayList<>();
        private final String stage;

        Impatient(String stage) {
            this.stage = stage;
        }

        @Override
        public void progress(double share, String state) {
            if (state.contains(stage)) {
                shares.add(share);
            }
        }

        @Override
        public boolean isCancelled() {
            return shares.size() >= 2;
        }
    }

    private static Network loop(int stations, double scv) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < stations; j++) {
            builder.station("s" + j, 1, Law.of(0.63, j % 2 == 0 ? scv : 1));
            builder.customers().routing("s" + j, "s" + (j + 1) % stations, j + 1 < stations ? 1 : 0.3);
        }
        return builder.customers().arrivals("s0", Arrivals.of(1, 1)).build();
    }

    private static Outcome cancelled(String method, Map<String, ?> options, Network network) {
        return cancelled(method, options, network, "");
    }

    private static Outcome cancelled(String method, Map<String, ?> options, Network network, String stage) {
        Impatient monitor = new Impatient(stage);
        Outcome outcome = Methods.named(method, Options.of(options))
                .solve(network, new Outputs(List.of(40.0), List.of(), List.of()), monitor);
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.message()).contains("cancelled");
        assertThat(monitor.shares).hasSize(2).allMatch(share -> share >= 0 && share <= 1);
        return outcome;
    }

    @Test
    void boundsKeepsWhatItHasProved() {
        assertThat(cancelled("bounds", Map.of("gap", 1e-6), loop(3, 1)).find(Metric.SOJOURN_CDF, Scope.NETWORK, 40.0))
                .isPresent();
    }

    @Test
    void qnetStopsInEachOfItsWays() {
        cancelled("qnet", Map.of(), loop(4, 3));
        assertThat(cancelled("qnet", Map.of("tolerance", 1e-4), loop(10, 3), "simulating")
                        .estimates())
                .isNotEmpty();
        assertThat(cancelled("qnet", Map.of("path", true, "tolerance", 1e-4), loop(2, 3))
                        .estimates())
                .isNotEmpty();
    }
}
