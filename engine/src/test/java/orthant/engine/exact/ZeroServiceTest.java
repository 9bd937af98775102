package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static orthant.engine.exact.Models.at;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;
import static orthant.engine.exact.Models.patience;
import static orthant.engine.exact.Models.poisson;
import static orthant.engine.exact.Models.pool;
import static orthant.engine.exact.Models.times;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.queueing.ThinnedFlows;

/** A station that takes no time must change nothing, so the references are the same networks without it. */
class ZeroServiceTest {
    private static final Law ZERO = Law.of(0, 1);

    private static Network gated(Station gate, @Nullable Patience patience, int servers) {
        return Network.builder()
                .station(gate, ZERO, patience)
                .station("a", servers, exponential(servers))
                .station("out", 2, new Law.Empirical(List.of(0.0, 0.0)))
                .customers()
                .arrivals("gate", poisson(0.5))
                .route(List.of("gate", "a", "out"))
                .build();
    }

    @Test
    void exactSeesThroughAnyStationThatTakesNoTime() {
        Station gate = Station.of("gate", 1);
        Outputs outputs = new Outputs(List.of(0.0, 2.0), List.of(0.9), List.of(1.0));
        for (Station kind :
                List.of(gate, gate.withCapacity(1, false), gate.withBreakdowns(exponential(1), exponential(1)))) {
            Outcome outcome = exact(gated(kind, patience(1, true), 3), outputs);
            for (Estimate row : exact(pool(3, 3, 0.5), outputs).estimates()) {
                close(
                        outcome.find(row.metric(), row.scope(), row.point())
                                .orElseThrow()
                                .value(),
                        row.value(),
                        1e-12);
            }
            assertThat(at(outcome, Metric.SOJOURN_CDF, Scope.ofStation("gate"), 0))
                    .isEqualTo(1);
        }
    }

    @Test
    void aLineKeepsItsSojournLaw() {
        Outcome outcome = exact(
                Network.builder()
                        .station("a", 1, exponential(1))
                        .station("gate", 4, ZERO)
                        .station("b", 1, exponential(1))
                        .customers()
                        .arrivals("a", poisson(0.5))
                        .route(List.of("a", "gate", "b"))
                        .build(),
                times(2));
        close(at(outcome, Metric.SOJOURN_CDF, Scope.NETWORK, 2), 1 - 2 * Math.exp(-1), 1e-12);
    }

    /** Those who need no service still queue, and wait as all do in M/M/1 at load 0.5. */
    @Test
    void aStepThatTakesNoTimeWaitsItsTurn() {
        NetworkBuilder builder = Network.builder().station("a", 1, exponential(1));
        builder.customers("long").arrivals("a", poisson(0.5));
        builder.customers("short").step("look", "a", ZERO, null).arrivals("look", poisson(3));
        Scope quick = Scope.ofClass("short");
        close(at(exact(builder.build(), times(2)), Metric.SOJOURN_CDF, quick, 2), 1 - 0.5 * Math.exp(-1), 1e-12);
        close(solve("qnet", builder.build()).value(Metric.MEAN_SOJOURN, quick), 1, 1e-9);
        close(solve("fluid", builder.build()).value(Metric.THROUGHPUT, quick), 3, 1e-9);
    }

    @Test
    void theOtherAnalyticMethodsAreRightOrRefuse() {
        for (Patience patience : Arrays.asList(null, patience(1, true))) {
            Network network = gated(Station.of("gate", 2), patience, 1);
            close(solve("qnet", network).value(Metric.MEAN_SOJOURN, Scope.NETWORK), 2, 1e-6);
            close(solve("fluid", network).value(Metric.THROUGHPUT, Scope.NETWORK), 0.5, 1e-9);
            close(ThinnedFlows.of(network).completing(2), 0.5, 1e-9);
            assertThat(solve("bounds", network).message()).contains("station 'gate'");
        }
    }

    @Test
    void aClosedCycleNeedsSomeTime() {
        NetworkBuilder builder = Network.builder().station("gate", 1, ZERO).station("a", 1, exponential(2));
        builder.customers().population(3, "gate").route(List.of("gate", "a"));
        close(exact(builder.build()).value(Metric.MEAN_SOJOURN, Scope.NETWORK), 6, 1e-12);
        assertThatThrownBy(() -> Network.builder()
                        .station("gate", 1, ZERO)
                        .customers()
                        .population(3, "gate")
                        .route(List.of("gate"))
                        .build())
                .hasMessageContaining("takes time");
    }

    private static Outcome solve(String method, Network network) {
        return Methods.named(method, Options.of(Map.of())).solve(network, Outputs.NONE);
    }
}
