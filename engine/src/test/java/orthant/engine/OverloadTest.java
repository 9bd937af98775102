package orthant.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Method;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;

/** An overload that the model alone proves is named without a run, and one that it does not prove is left to the run. */
class OverloadTest {
    private static final Method SIMULATION = Methods.named("simulation");

    /** A gateway keeps its thread while it calls a service so many times. */
    private static Network calls(int threads, Station service, double tasks) {
        NetworkBuilder builder =
                Network.builder().station("gateway", threads, Law.of(0.1, 1)).station(service, Law.of(1, 1), null);
        builder.customers()
                .arrivals("gateway", Arrivals.of(2, 1))
                .step("gateway")
                .fork(Map.of("service", tasks), StepRules.Fork.ALL, true);
        return builder.build();
    }

    private static Optional<String> verdict(Network network) {
        return SIMULATION
                .screen(network)
                .filter(outcome -> outcome.status() == Status.UNSTABLE)
                .map(Outcome::message);
    }

    @Test
    void tasksCountInFull() {
        assertThat(verdict(calls(50, Station.of("service", 5), 3)))
                .get()
                .asString()
                .contains("'service' has load 1.2", "at least 7 servers");
        assertThat(verdict(calls(50, Station.of("service", 7), 3))).isEmpty();
    }

    /** Each of 2 calls in a unit of time keeps its thread for 0.1 + 1 or more. */
    @Test
    void aKeptServerIsBusyThroughItsCalls() {
        assertThat(verdict(calls(2, Station.of("service", 9), 1)))
                .get()
                .asString()
                .contains("kept", "'gateway' has load 1.1");
        assertThat(verdict(calls(3, Station.of("service", 9), 1))).isEmpty();
    }

    @Test
    void fullBatchesAndBalkingAreAllowedFor() {
        Station service = Station.of("service", 1);
        assertThat(verdict(calls(50, service.withBatching(new Batching(1, 2, 1)), 3)))
                .get()
                .asString()
                .contains("load 3");
        assertThat(verdict(calls(50, service.withBatching(new Batching(1, 7, 1)), 3)))
                .isEmpty();
        assertThat(verdict(calls(50, service.withBalking(Map.of(4, 1.0)), 3))).isEmpty();
    }
}
