package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

class SnapshotTest {
    private static final Outputs OUTPUTS = new Outputs(List.of(4.0), List.of(0.5, 0.95), List.of());

    private static double read(Outcome outcome, Metric metric, double point) {
        return outcome.find(metric, Scope.NETWORK, point).orElseThrow().value();
    }

    /** The sojourn in M/M/1 is exponential, with the rate of service less that of arrivals. */
    @Test
    void isRightForOneMarkovianServer() {
        Network network = Network.builder()
                .station("a", 1, Law.of(1, 1))
                .customers()
                .arrivals("a", Arrivals.of(0.6, 1))
                .build();
        Outcome outcome = Methods.named("qnet").solve(network, OUTPUTS);
        assertThat(read(outcome, Metric.SOJOURN_CDF, 4)).isCloseTo(1 - Math.exp(-1.6), withinPercentage(1e-6));
        assertThat(read(outcome, Metric.SOJOURN_QUANTILE, 0.95)).isCloseTo(Math.log(20) / 0.4, withinPercentage(1e-6));
    }

    @Test
    void constantDelaysGiveAConstantSojourn() {
        Network network = Network.builder()
                .station("a", Station.UNLIMITED, Law.of(3, 0))
                .customers()
                .arrivals("a", Arrivals.of(1, 1))
                .build();
        assertThat(read(Methods.named("qnet").solve(network, OUTPUTS), Metric.SOJOURN_QUANTILE, 0.5))
                .isCloseTo(3, withinPercentage(1e-6));
    }

    @Test
    void quantilesOfBusyLinesWithReworkAreCloseToTheSimulator() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 6; trial++) {
            NetworkBuilder builder = Network.builder();
            double rework = trial % 2 * 0.25;
            for (String name : List.of("a", "b", "c")) {
                int servers = 1 + random.nextInt(2);
                builder.station(
                        name,
                        servers,
                        Law.of(servers * (1 - rework) * random.nextDouble(0.6, 0.9), random.nextDouble(0.2, 2)));
            }
            ClassBuilder customers = builder.customers()
                    .arrivals("a", Arrivals.of(1, 1))
                    .routing("a", "b", 1)
                    .routing("b", "c", 1);
            Network network = (rework > 0 ? customers.routing("c", "a", rework) : customers).build();
            Outcome snapshot = Methods.named("qnet").solve(network, OUTPUTS);
            Outcome run = Methods.named("simulation").solve(network, OUTPUTS);
            for (double share : OUTPUTS.quantiles()) {
                assertThat(read(snapshot, Metric.SOJOURN_QUANTILE, share))
                        .isCloseTo(read(run, Metric.SOJOURN_QUANTILE, share), withinPercentage(5));
            }
        }
    }
}
