package orthant.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrafficTest {
    /** Jackson's equations by hand: a = 4 + b/4 and b = 5 + a/2 give 6 and 8. */
    @Test
    void solvesFlowsWithFeedback() {
        Network network = Network.builder()
                .station("a", 1, Law.of(1 / 8.0, 1))
                .station("b", 1, Law.of(0.1, 1))
                .customers()
                .arrivals("a", Arrivals.of(4, 1))
                .arrivals("b", Arrivals.of(5, 1))
                .routing("a", "b", 0.5)
                .routing("b", "a", 0.25)
                .build();
        assertThat(network.traffic().stationFlow(0)).isCloseTo(6, within(1e-12));
        assertThat(network.traffic().stationFlow(1)).isCloseTo(8, within(1e-12));
        assertThat(Stability.overload(network)).isEmpty();
    }

    /** 44.34 calls in 30 minutes at 646 seconds each keep 15.91 agents busy. */
    @Test
    void namesTheFewestServers() {
        Network network = Network.builder()
                .station("agents", 14, Law.of(646, 1))
                .customers()
                .arrivals("agents", Arrivals.of(44.34 / 1800, 1))
                .build();
        assertThat(Stability.overload(network).orElseThrow()).contains("'agents'", "1.137", "at least 16 servers");
    }

    @Test
    void aClassThatNeverGivesUpCanOverloadAStationAlone() {
        for (double rate : new double[] {9, 10}) {
            NetworkBuilder ward = Network.builder().station("ward", 10, Law.of(1, 1));
            ward.customers("mild")
                    .step("ward", "ward", null, new Patience(Law.of(2, 1), false))
                    .arrivals("ward", Arrivals.of(12, 1));
            ward.customers("grave").arrivals("ward", Arrivals.of(rate, 1));
            assertThat(Stability.overload(ward.build()).isPresent()).isEqualTo(rate == 10);
        }
    }

    @Test
    void countsTheVisitsOfAClosedCycle() {
        Network network = Network.builder()
                .station("a", 1, Law.of(1, 1))
                .station("b", 1, Law.of(1, 1))
                .customers()
                .population(3, "a")
                .routing("a", "b", 1)
                .routing("b", "b", 0.75)
                .routing("b", "a", 0.25)
                .build();
        assertThat(network.traffic().visits(1)).isCloseTo(4, within(1e-12));
        assertThat(Stability.overload(network)).isEmpty();
    }

    /** The balance of flows is checked directly, on random routing. */
    @Test
    void flowsBalanceOnRandomNetworks() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            int size = random.nextInt(1, 9);
            NetworkBuilder builder = Network.builder();
            for (int i = 0; i < size; i++) {
                builder.station("s" + i, 1, Law.of(1, 1));
                for (int j = 0; j < size; j++) {
                    builder.customers()
                            .routing("s" + i, "s" + j, random.nextBoolean() ? 0 : random.nextDouble() / size);
                }
            }
            Network network =
                    builder.customers().arrivals("s0", Arrivals.of(2, 1)).build();
            double[] inflow = IntStream.range(0, network.steps().size())
                    .mapToDouble(network.traffic()::outside)
                    .toArray();
            for (int s = 0; s < inflow.length; s++) {
                for (Branch branch : network.steps().get(s).branches()) {
                    if (!branch.exits()) {
                        inflow[branch.target()] +=
                                branch.share() * network.traffic().flow(s);
                    }
                }
            }
            for (int s = 0; s < inflow.length; s++) {
                assertThat(network.traffic().flow(s)).isCloseTo(inflow[s], within(1e-12));
            }
        }
    }
}
