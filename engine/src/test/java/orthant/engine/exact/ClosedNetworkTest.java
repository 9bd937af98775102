package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.engine.exact.Models.A;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;

class ClosedNetworkTest {
    private static Network repairShop(int machines, int repairers, double up) {
        return Network.builder()
                .station("a", repairers, exponential(1))
                .station("floor", Station.UNLIMITED, Law.of(up, 0))
                .customers()
                .route(List.of("a", "floor"))
                .population(machines, "a")
                .build();
    }

    /** One repairer is idle as often as Erlang B says, with the machines as servers. */
    @ParameterizedTest
    @CsvSource({"1, 3", "5, 3", "300, 290", "100000, 100100"})
    void machineRepair(int machines, double up) {
        Outcome outcome = exact(repairShop(machines, 1, up));
        double throughput = 1 - Erlang.loss(machines, up);
        close(outcome.value(Metric.THROUGHPUT, A), throughput, 1e-10);
        close(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK), machines / throughput, 1e-9);
    }

    @Test
    void aSaturatedPoolKeepsItsDigits() {
        Outcome outcome = exact(repairShop(3000, 60, 10));
        close(outcome.value(Metric.THROUGHPUT, A), 60, 1e-10);
        close(outcome.value(Metric.MEAN_QUEUE, A), 3000 - 600 - 60, 1e-10);
    }

    @Test
    void aBalancedRingSharesItsCustomersEvenly() {
        NetworkBuilder builder = Network.builder();
        List<String> ring = List.of("a", "b", "c", "d", "e");
        ring.forEach(name -> builder.station(name, 1, exponential(2)));
        Outcome outcome =
                exact(builder.customers().route(ring).population(7, "a").build());
        close(outcome.value(Metric.UTILIZATION, A), 7.0 / 11, 1e-12);
        close(outcome.value(Metric.WAIT_PROBABILITY, A), 6.0 / 10, 1e-12);
        close(outcome.value(Metric.MEAN_NUMBER, A), 7.0 / 5, 1e-12);
    }

    /** Queues and throughputs come from different sums, so their adding up to the populations checks both. */
    @Test
    void everyClassOfARandomNetworkIsAllThere() {
        SplittableRandom random = new SplittableRandom(5);
        List<String> ring = List.of("a", "b", "c", "d");
        for (int trial = 0; trial < 30; trial++) {
            NetworkBuilder builder = Network.builder();
            for (String name : ring) {
                Station station = Station.of(name, random.nextInt(1, 5));
                builder.station(
                        name.equals("a") ? station.withDiscipline(Station.Discipline.SHARING) : station,
                        exponential(random.nextDouble(0.1, 3)),
                        null);
            }
            int[] populations = random.ints(3, 1, 9).toArray();
            for (int r = 0; r < populations.length; r++) {
                builder.customers("c" + r)
                        .step("a", "a", Law.of(random.nextDouble(0.1, 3), 2), null)
                        .route(ring.subList(0, 2 + r))
                        .population(populations[r], "a");
            }
            Outcome outcome = exact(builder.build());
            for (int r = 0; r < populations.length; r++) {
                close(outcome.value(Metric.MEAN_NUMBER, Scope.ofClass("c" + r)), populations[r], 1e-11);
            }
        }
    }

    @Test
    void refusesGeneralServiceAtAQueueAndHugeLattices() {
        NetworkBuilder general =
                Network.builder().station("a", 1, Law.of(1, 0.4)).station("b", 1, exponential(1));
        assertThat(exact(general.customers()
                                .route(List.of("a", "b"))
                                .population(2, "a")
                                .build())
                        .message())
                .contains("'a'", "not exponential");
        NetworkBuilder huge = Network.builder().station("a", 1, exponential(1));
        List.of("x", "y", "z")
                .forEach(name -> huge.customers(name).route(List.of("a")).population(5000, "a"));
        assertThat(exact(huge.build()).message()).contains("too large");
    }
}
