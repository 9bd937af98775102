package orthant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** Legal models on which an answer could look better than it is. */
class MisleadingInputTest {
    private static Network desk(int servers, Law service, Arrivals arrivals) {
        return Network.builder()
                .station("desk", servers, service)
                .customers()
                .arrivals("desk", arrivals)
                .build();
    }

    /** In M/D/1 at load 0.1, nobody is through before time 1, and nine in ten are through at exactly 1. */
    @Test
    void autoClaimsNoRangeOnTheStepThatConstantTimesMake() {
        Outcome outcome = Methods.named("auto")
                .solve(
                        desk(1, Law.of(1, 0), Arrivals.of(0.1, 1)),
                        new Outputs(List.of(0.9, 1.01), List.of(0.1), List.of()));
        assertThat(outcome.find(Metric.SOJOURN_CDF, Scope.NETWORK, 0.9)
                        .orElseThrow()
                        .value())
                .isZero();
        assertThat(outcome.find(Metric.SOJOURN_QUANTILE, Scope.NETWORK, 0.1)
                        .orElseThrow()
                        .value())
                .isCloseTo(1, within(1e-6));
        assertThat(outcome.find(Metric.SOJOURN_CDF, Scope.NETWORK, 1.01)
                        .orElseThrow()
                        .kind())
                .isEqualTo(Kind.APPROXIMATION);
        assertThat(outcome.notes()).anyMatch(note -> note.contains("steps"));
    }

    @Test
    void aPriorityThatNoStationHeedsIsPointedOut() {
        for (Station.Discipline discipline : List.of(Station.Discipline.FIFO, Station.Discipline.PRIORITY)) {
            NetworkBuilder builder =
                    Network.builder().station(Station.of("desk", 1).withDiscipline(discipline), Law.of(1, 1), null);
            builder.customers("urgent").priority(1).arrivals("desk", Arrivals.of(0.3, 1));
            builder.customers("routine").priority(2).arrivals("desk", Arrivals.of(0.3, 1));
            assertThat(Methods.named("exact").solve(builder.build(), Outputs.NONE).notes().stream()
                            .anyMatch(note -> note.contains("has no effect")))
                    .isEqualTo(discipline == Station.Discipline.FIFO);
        }
    }

    /** Half of a batch of 20 must wait for 10 servers, however rare the batches; rqna would say that nobody does. */
    @Test
    void rqnaRefusesBatchesWhereThereIsAPool() {
        Arrivals batches = new Arrivals(Law.of(20, 1), new Arrivals.Batch(List.of(20), List.of(1.0)), null);
        Outcome outcome = Methods.named("rqna").solve(desk(10, Law.of(1, 1), batches), Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.REFUSED);
        assertThat(outcome.message()).contains("batch", "'desk'");
    }

    /** A customer makes five million visits, so a run of three million events sees hardly one leave. */
    @Test
    void aSimulationShorterThanOneSojournGivesNoNumbers() {
        Network loop = Network.builder()
                .station("desk", 1, Law.of(1, 1))
                .customers()
                .arrivals("desk", Arrivals.of(1e-7, 1))
                .routing("desk", "desk", 0.9999998)
                .build();
        Outcome outcome =
                Methods.named("simulation", Options.of(Map.of("events", 3e6))).solve(loop, Outputs.NONE);
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.estimates()).isEmpty();
    }
}
