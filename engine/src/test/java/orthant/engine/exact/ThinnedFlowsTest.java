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
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.queueing.ThinnedFlows;

class ThinnedFlowsTest {
    @ParameterizedTest
    @CsvSource({"10, 12, 2, false, 1e-10", "3, 2, 0.1, true, 1e-10", "1, 1, 1e9, false, 1e-5", "2, 3, 1e8, false, 1e-5"
    })
    void agreesWithErlangA(int servers, double rate, double patience, boolean inService, double tolerance) {
        Network network = alone(Station.of("a", servers), exponential(1), patience(patience, inService), rate);
        ThinnedFlows flows = ThinnedFlows.of(network);
        Outcome exact = exact(network);
        close(flows.stationQueue(0), exact.value(Metric.MEAN_QUEUE, A), tolerance);
        close(flows.completing(0), exact.value(Metric.THROUGHPUT, A), tolerance);
        close(flows.abandoning(0), rate * exact.value(Metric.ABANDON_PROBABILITY, A), tolerance);
    }

    @Test
    void heavyFeedbackSettlesOnTheChainOfWholeStays() {
        Network network = Network.builder()
                .station(Station.of("a", 1), exponential(0.001), patience(1e7, false))
                .customers()
                .arrivals("a", poisson(1.5))
                .routing("a", "a", 0.999)
                .build();
        ThinnedFlows flows = ThinnedFlows.of(network);
        assertThat(flows.isSettled()).isTrue();
        close(flows.abandoning(0), 0.5, 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"0.9, false", "1.1, true"})
    void aStationDownstreamIsJudgedOnTheThinnedFlow(double mean, boolean overloaded) {
        ThinnedFlows flows = ThinnedFlows.of(Network.builder()
                .station(Station.of("a", 1), exponential(1), patience(50, false))
                .station("b", 1, exponential(mean))
                .customers()
                .arrivals("a", poisson(3))
                .routing("a", "b", 1)
                .build());
        close(flows.load(1), mean, 1e-9);
        assertThat(flows.overload().isPresent()).isEqualTo(overloaded);
    }

    @ParameterizedTest
    @CsvSource({"6, false", "9.9, false", "10, true"})
    void aClassWithoutPatienceIsNotThinned(double rate, boolean overloaded) {
        NetworkBuilder builder = Network.builder().station("a", 10, exponential(1));
        builder.customers("stays").arrivals("a", poisson(rate));
        builder.customers("leaves").step("a", "a", null, patience(2, false)).arrivals("a", poisson(12));
        ThinnedFlows flows = ThinnedFlows.of(builder.build());
        close(flows.completing(0), rate, 1e-12);
        assertThat(flows.completing(1)).isCloseTo(10 - rate, within(0.01));
        assertThat(flows.overload().isPresent()).isEqualTo(overloaded);
    }

    @Test
    void randomNetworksSettleAndLoseNobodyUnaccounted() {
        SplittableRandom random = new SplittableRandom(11);
        List<String> names = List.of("a", "b", "c", "d");
        for (int trial = 0; trial < 150; trial++) {
            NetworkBuilder builder = Network.builder();
            for (String name : names) {
                Station station = Station.of(name, random.nextInt(1, 6));
                builder.station(
                        random.nextInt(4) == 0 ? station.withCapacity(8, false) : station, exponential(1), null);
            }
            for (String customers : List.of("x", "y")) {
                ClassBuilder plan = builder.customers(customers).arrivals("a", poisson(random.nextDouble(0.1, 4)));
                for (String name : names) {
                    Patience own = patience(Math.exp(random.nextDouble(-3, 6)), random.nextBoolean());
                    plan.step(name, name, exponential(random.nextDouble(0.2, 2)), random.nextInt(3) == 0 ? null : own);
                    plan.routing(name, names.get(random.nextInt(4)), random.nextDouble(0.2, 0.95));
                }
            }
            Network network = builder.build();
            ThinnedFlows flows = ThinnedFlows.of(network);
            assertThat(flows.isSettled()).as("trial %d", trial).isTrue();
            for (int s = 0; s < network.steps().size() && flows.overload().isEmpty(); s++) {
                assertThat(flows.completing(s) + flows.abandoning(s))
                        .as("trial %d, step %d", trial, s)
                        .isCloseTo(flows.entering(s), within(1e-7));
            }
        }
    }
}
