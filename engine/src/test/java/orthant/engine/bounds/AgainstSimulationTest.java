package orthant.engine.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Network;

class AgainstSimulationTest {
    /** Each interval is widened to about five standard errors, so all of them together fail by chance under 1 time in 100. */
    private static final double WIDENING = 2.5;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void theBoundsHoldALongSimulation(int seed) {
        Random random = new Random(104729L * seed + 3);
        Network network = seed % 4 == 3
                ? Networks.routed(random, 3, 0.25)
                : Networks.random(random, 2 + seed % 2, seed % 4 == 2, 0.65);
        Outputs outputs = BoundsPropertyTest.around(network);
        Outcome bounds = Networks.solve(network, outputs, Map.of("gap", 1e-3));
        Outcome simulated = Methods.named("simulation", Options.of(Map.of("precision", 0.004, "controls", false)))
                .solve(network, outputs);
        assertThat(bounds.status()).as(bounds.message()).isEqualTo(Status.SOLVED);
        int compared = 0;
        for (Estimate row : bounds.estimates()) {
            Figure estimate =
                    simulated.find(row.metric(), row.scope(), row.point()).orElse(null);
            // An interval from batches means little for an event that almost never, or almost always, happens.
            if (estimate != null
                    && row.metric().equals(Metric.SOJOURN_CDF)
                    && row.value() > 0.01
                    && row.value() < 0.99) {
                double reach = WIDENING * (estimate.upper() - estimate.lower()) / 2;
                assertThat(estimate.value())
                        .as("%s", row)
                        .isBetween(row.figure().lower() - reach, row.figure().upper() + reach);
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(5);
    }
}
