package orthant.engine.auto.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.Methods;
import orthant.engine.auto.AutoNetworks;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.rows.MeanRows;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** The decomposition before its correction. */
class OpenDecompositionTest {
    private static Outcome uncorrected(Network network) {
        return Outcome.solved(
                new MeanRows(new OpenDecomposition(network).solve(Corrector.NONE))
                        .rows(group -> OptionalDouble.empty()),
                List.of());
    }

    private static void assertExact(Network network) {
        Outcome exact = Methods.named("exact").solve(network, Outputs.NONE);
        for (Estimate row : uncorrected(network).estimates()) {
            double truth = exact.value(row.metric(), row.scope());
            assertThat(row.value()).as("%s", row).isCloseTo(truth, within(1e-6 * truth));
        }
    }

    @Test
    void jacksonNetworksWithPoolsAndLoopsAreExact() {
        for (int seed = 0; seed < 60; seed++) {
            assertExact(AutoNetworks.random(seed, u -> 0.02 + 0.975 * u, u -> 1, 1, false));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0, 1", "0.5, 8, 1", "0.999, 0.3, 1", "0.7, 2, 5"})
    void oneServerWithPoissonBatchesIsExact(double load, double scv, int size) {
        Arrivals.Batch batch = new Arrivals.Batch(List.of(size), List.of(1.0));
        assertExact(AutoNetworks.alone(
                Station.of("s0", 1), Law.of(load, scv), null, new Arrivals(Law.of(size, 1), batch, null)));
    }

    /** Cobham's formulas at one server, and at a pool whose classes share one exponential time. */
    @ParameterizedTest
    @CsvSource({"PRIORITY, 1", "PREEMPTIVE, 1", "PRIORITY, 5", "PREEMPTIVE, 5"})
    void prioritiesAtOneStationAreExact(Station.Discipline order, int servers) {
        NetworkBuilder builder =
                Network.builder().station(Station.of("s", servers).withDiscipline(order), null, null);
        for (int r = 1; r <= 3; r++) {
            builder.customers("c" + r)
                    .priority(r)
                    .step("s", "s", servers == 1 ? Law.of(0.5 * r, 3.0 - r) : Law.of(6, 1), null)
                    .arrivals("s", Arrivals.of(0.12 * r, 1));
        }
        assertExact(builder.build());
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
        assertThat(uncorrected(network).value(Metric.MEAN_WAIT, Scope.ofStation("s1")))
                .isCloseTo(0.999 * 999 * 4.5, withinPercentage(1));
    }
}
