package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.exact.Models.A;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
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

    /** Lazowska and others (1984), chapter 7: an open load of r slows a single server by 1 - r, and waits behind the closed customers too. */
    @Test
    void aMixedNetworkSlowsItsClosedClassByTheOpenLoad() {
        NetworkBuilder builder =
                Network.builder().station("cpu", 1, Law.of(1, 1)).station("think", Station.UNLIMITED, Law.of(3, 0));
        builder.customers("users")
                .population(1, "think")
                .routing("think", "cpu", 1)
                .routing("cpu", "think", 1);
        builder.customers("jobs").arrivals("cpu", Arrivals.of(0.5, 1));
        Outcome outcome = Methods.named("exact").solve(builder.build(), Outputs.NONE);
        assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.ofClass("users"))).isCloseTo(3 + 2, within(1e-12));
        assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.ofClass("jobs"))).isCloseTo((1 + 0.4) / 0.5, within(1e-12));
    }

    @Test
    void aMixedNetworkOfPoolsAgreesWithSimulation() {
        NetworkBuilder builder = Network.builder().station("a", 3, Law.of(1, 1)).station("b", 2, Law.of(0.8, 1));
        builder.customers("loop").population(4, "a").routing("a", "b", 1).routing("b", "a", 1);
        builder.customers("through").arrivals("a", Arrivals.of(1.2, 1)).routing("a", "b", 0.5);
        Outcome exact = Methods.named("exact").solve(builder.build(), Outputs.NONE);
        Outcome simulated = Methods.named("simulation", Options.of(Map.of("precision", 0.003)))
                .solve(builder.build(), Outputs.NONE);
        assertThat(exact.estimates())
                .hasSizeGreaterThan(30)
                .allSatisfy(row -> assertThat(simulated.value(row.metric(), row.scope()))
                        .isCloseTo(row.value(), withinPercentage(3)));
    }
}
