package orthant.engine.statespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;

/** The chain and the simulator follow the same rules, so every row that both give must agree. */
class ChainAgainstSimulationTest {
    private static final Outputs OUTPUTS = new Outputs(List.of(0.4, 2.0), List.of(0.8), List.of(1.0));
    private static final Method BOUNDS = Methods.named("bounds", Options.of(Map.of("gap", 1e-4)));
    private static final Method SIMULATION = Methods.named("simulation", Options.of(Map.of("precision", 0.006)));

    @Test
    void everyRowAgreesOnRandomNetworks() {
        compare(RandomChains::finite, 0, 10);
    }

    @Test
    void everyRowAgreesWithKeptServers() {
        compare(RandomChains::keeping, 0, 6);
    }

    @Test
    @Tag("slow")
    void everyRowAgreesOnManyMore() {
        compare(RandomChains::finite, 10, 90);
        compare(RandomChains::keeping, 6, 50);
    }

    /** Each row must lie within three half-widths of the interval's middle, which is six standard errors. */
    private static void compare(IntFunction<Network> networks, int from, int to) {
        List<String> misses = new ArrayList<>();
        int compared = 0;
        for (int seed = from; seed < to; seed++) {
            Network network = networks.apply(seed);
            Outcome chain = BOUNDS.solve(network, OUTPUTS);
            Outcome run = SIMULATION.solve(network, OUTPUTS);
            assertThat(chain.status())
                    .as("seed %d: %s; %s", seed, chain.message(), run.message())
                    .isEqualTo(run.status());
            for (Estimate row : chain.estimates()) {
                Optional<Figure> seen = run.find(row.metric(), row.scope(), row.point());
                if (seen.isPresent()) {
                    compared++;
                    double slack = seen.get().upper() - seen.get().lower() + 1e-9;
                    if (row.figure().lower() > seen.get().upper() + slack
                            || row.figure().upper() < seen.get().lower() - slack) {
                        misses.add("seed " + seed + ": " + row + " against " + seen.get());
                    }
                }
            }
        }
        assertThat(misses).isEmpty();
        assertThat(compared).isGreaterThan(80 * (to - from));
    }
}
