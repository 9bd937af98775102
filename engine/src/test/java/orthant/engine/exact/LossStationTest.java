package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.exact.Models.A;
import static orthant.engine.exact.Models.alone;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;
import static orthant.engine.exact.Models.patience;
import static orthant.engine.exact.Models.poisson;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

class LossStationTest {
    private static Network room(int servers, int capacity, Law service, double rate) {
        return alone(Station.of("a", servers).withCapacity(capacity, false), service, null, rate);
    }

    /** The truncated geometric law. */
    @ParameterizedTest
    @CsvSource({"2, 0.8, 0.262295", "3, 0.8, 0.173442", "2000, 2, 0.5", "10000000, 4, 0.75", "99, 1, 0.01"})
    void capacityCountsThoseInService(int capacity, double rate, double lost) {
        close(exact(room(1, capacity, exponential(1), rate)).value(Metric.LOSS_PROBABILITY, Scope.NETWORK), lost, 3e-6);
    }

    /** The acute stroke unit of Monks and others (2016, table 2), which gives two digits. */
    @ParameterizedTest
    @CsvSource({"9, 0.19", "10, 0.14", "12, 0.06", "14, 0.02"})
    void erlangBHoldsForAnyLaw(int beds, double lost) {
        Outcome outcome = exact(room(beds, beds, new Law.Lognormal(8.355, 1.3), 1));
        assertThat(outcome.value(Metric.LOSS_PROBABILITY, A)).isCloseTo(lost, within(0.005));
        close(outcome.value(Metric.MEAN_SOJOURN, A), 8.355, 1e-12);
    }

    @Test
    void erlangAIsStableAboveLoadOne() {
        Outcome outcome = exact(alone(Station.of("a", 10), exponential(1), patience(2, false), 12));
        close(outcome.value(Metric.MEAN_QUEUE, A), 4.69574266, 1e-8);
        close(outcome.value(Metric.ABANDON_PROBABILITY, Scope.NETWORK), 0.195655944, 1e-8);
        // With patience as long as a service, the chain is that of infinitely many servers.
        close(
                exact(alone(Station.of("a", 10), exponential(1), patience(1, false), 12))
                        .value(Metric.MEAN_NUMBER, A),
                12,
                1e-12);
    }

    @Test
    void patienceInServiceAddsItsRateToTheServers() {
        Outcome both = exact(alone(Station.of("a", 3), exponential(1), patience(2, true), 5));
        Outcome faster = exact(alone(Station.of("a", 3), exponential(1 / 1.5), patience(2, false), 5));
        close(both.value(Metric.MEAN_NUMBER, A), faster.value(Metric.MEAN_NUMBER, A), 1e-12);
        close(both.value(Metric.ABANDON_PROBABILITY, A), both.value(Metric.MEAN_NUMBER, A) / 2 / 5, 1e-12);
        close(both.value(Metric.THROUGHPUT, A), 5 * (1 - both.value(Metric.ABANDON_PROBABILITY, A)), 1e-12);
    }

    @Test
    void survivalCurvesIntegrateToTheMeans() {
        List<Double> grid = IntStream.range(0, 1000).mapToObj(i -> 5e-5 * i * i).toList();
        Outputs outputs = new Outputs(grid, List.of(), List.of());
        for (int servers : new int[] {1, 4}) {
            Outcome room = exact(room(servers, 9, exponential(1), 1.1 * servers), outputs);
            close(OpenNetworkTest.area(room, Metric.WAIT_CDF, grid), room.value(Metric.MEAN_WAIT, A), 1e-4);
            close(OpenNetworkTest.area(room, Metric.SOJOURN_CDF, grid), room.value(Metric.MEAN_SOJOURN, A), 1e-4);
        }
        for (boolean inService : new boolean[] {false, true}) {
            Outcome calls = exact(alone(Station.of("a", 10), exponential(1), patience(2, inService), 14), outputs);
            close(OpenNetworkTest.area(calls, Metric.WAIT_CDF, grid), calls.value(Metric.MEAN_WAIT, A), 1e-4);
        }
    }

    @Test
    void lossesThinTheDelaysDownstreamButRuleOutQueuesThere() {
        for (int servers : new int[] {Station.UNLIMITED, 5}) {
            Outcome outcome = exact(Network.builder()
                    .station(Station.of("a", 1).withCapacity(1, false), exponential(1), null)
                    .station("b", servers, exponential(3))
                    .customers()
                    .arrivals("a", poisson(1))
                    .routing("a", "b", 1)
                    .build());
            if (servers == Station.UNLIMITED) {
                close(outcome.value(Metric.MEAN_NUMBER, Scope.ofStation("b")), 1.5, 1e-12);
            } else {
                assertThat(outcome.message()).contains("'b'", "a capacity");
            }
        }
    }

    @Test
    void refusesOtherLawsAndChainsTooWideToSum() {
        assertThat(exact(room(1, 3, Law.of(1, 0.4), 1)).message()).contains("limited waiting room");
        assertThat(exact(alone(Station.of("a", 1), exponential(1), new Patience(Law.of(1, 0), false), 1))
                        .message())
                .contains("patience that is not exponential");
        assertThat(exact(alone(Station.of("a", 1), exponential(1), patience(1e25, false), 2))
                        .message())
                .contains("too large");
    }
}
