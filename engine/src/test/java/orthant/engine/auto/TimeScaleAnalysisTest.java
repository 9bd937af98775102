package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.auto.AutoNetworks.alone;
import static orthant.engine.auto.AutoNetworks.random;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.exact.Exact;
import orthant.engine.method.Estimate;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** The decomposition before its correction. */
class TimeScaleAnalysisTest {
    private static void assertExact(Network network) {
        Outcome exact = Exact.of(Options.of(Map.of())).solve(network, Outputs.NONE);
        for (Estimate row : TimeScaleAnalysis.of(network).uncorrected().rows()) {
            double truth = exact.value(row.metric(), row.scope());
            assertThat(row.value()).as("%s", row).isCloseTo(truth, within(1e-6 * truth));
        }
    }

    @Test
    void jacksonNetworksWithPoolsAndLoopsAreExact() {
        for (int seed = 0; seed < 60; seed++) {
            assertExact(random(seed, u -> 0.02 + 0.975 * u, u -> 1, 1, false));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0, 1", "0.5, 8, 1", "0.999, 0.3, 1", "0.7, 2, 5"})
    void oneServerWithPoissonBatchesIsExact(double load, double scv, int size) {
        Arrivals.Batch batch = new Arrivals.Batch(List.of(size), List.of(1.0));
        assertExact(alone(Station.of("s0", 1), Law.of(load, scv), null, new Arrivals(Law.of(size, 1), batch, null)));
    }

    /** In heavy traffic the last station sees the arrivals' own variability (Suresh and Whitt 1990). */
    @Test
    void burstsReachABottleneckThroughLighterStations() {
        Network network = Network.builder()
                .station("s0", 1, Law.of(0.6, 0))
                .station("s1", 1, Law.of(0.999, 1))
                .customers()
                .arrivals("s0", Arrivals.of(1, 8))
                .route(List.of("s0", "s1"))
                .build();
        assertThat(TimeScaleAnalysis.of(network).uncorrected().atStep(1))
                .isCloseTo(0.999 * 999 * 4.5, withinPercentage(1));
    }
}
