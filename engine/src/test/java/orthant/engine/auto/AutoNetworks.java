package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;

/** Networks and readings that the tests of this package share. */
public final class AutoNetworks {
    static final Outputs P95 = new Outputs(List.of(), List.of(0.95), List.of());

    private AutoNetworks() {}

    public static Outcome auto(Model model, Outputs outputs) {
        Outcome outcome = Auto.of(Options.of(Map.of())).solve(model, outputs);
        assertThat(outcome.status()).as(outcome.message()).isNotEqualTo(Status.FAILED);
        return outcome;
    }

    public static Figure figure(Outcome outcome, Metric metric, @Nullable Double point) {
        return outcome.find(metric, Scope.NETWORK, point).orElseThrow();
    }

    public static Network alone(Station station, Law service, @Nullable Patience patience, Arrivals arrivals) {
        return Network.builder()
                .station(station, service, patience)
                .customers()
                .arrivals("s0", arrivals)
                .build();
    }

    /**
     * Returns a random network with pools and loops. The seed decides it; the unit scales its times, and the stations
     * can be declared in reverse.
     */
    public static Network random(
            int seed, DoubleUnaryOperator loadOf, DoubleUnaryOperator scvOf, double unit, boolean reversed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int size = random.nextInt(1, 7);
        int[] servers =
                random.ints(size, -3, 6).map(count -> Math.max(1, count)).toArray();
        int[] jumps = random.ints(size, 0, size).toArray();
        double[] shares = random.doubles(size, 0, 0.4).toArray();
        double[] loads = random.doubles(size).map(loadOf).toArray();
        double[] scvs = random.doubles(size + 1).map(scvOf).toArray();
        Function<IntToDoubleFunction, Network> withMeans = means -> {
            NetworkBuilder builder = Network.builder();
            ClassBuilder customers = builder.customers().arrivals("s0", Arrivals.of(1 / unit, scvs[size]));
            for (int k = 0; k < size; k++) {
                int j = reversed ? size - 1 - k : k;
                builder.station("s" + j, servers[j], Law.of(means.applyAsDouble(j), scvs[j]));
                customers.routing("s" + j, "s" + jumps[j], shares[j]);
                if (j + 1 < size) {
                    customers.routing("s" + j, "s" + (j + 1), jumps[j] == j + 1 ? 1 : 1 - shares[j]);
                }
            }
            return builder.build();
        };
        Traffic traffic = withMeans.apply(j -> 1).traffic();
        return withMeans.apply(j -> loads[j] * servers[j] / traffic.stationFlow(reversed ? size - 1 - j : j));
    }

    public static Network ordinary(int seed, double unit, boolean reversed) {
        return random(seed, u -> 0.3 + 0.55 * u, u -> 4 * u * u, unit, reversed);
    }
}
