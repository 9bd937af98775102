package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

class ReentrantRouteTest {
    /** Returns a shuffled route that comes to each station several times, with loads from 0.5 to 0.9. */
    private static Network route(Random random, int stations, double leastSpread) {
        int[] at = new int[stations * (2 + random.nextInt(3))];
        double spread = leastSpread * (1 + 2.5 * random.nextDouble());
        Arrays.setAll(at, i -> i < stations ? i : random.nextInt(stations));
        for (int i = at.length - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            int kept = at[i];
            at[i] = at[other];
            at[other] = kept;
        }
        double[] weights = new double[at.length];
        double[] totals = new double[stations];
        for (int i = 0; i < at.length; i++) {
            weights[i] = Math.exp(spread * random.nextGaussian());
            totals[at[i]] += weights[i];
        }
        NetworkBuilder builder = Network.builder();
        double[] work = new double[stations];
        for (int j = 0; j < stations; j++) {
            int servers = List.of(1, 1, 2, 3, 5).get(random.nextInt(5));
            work[j] = servers * (0.5 + 0.4 * random.nextDouble());
            builder.station(Station.of("s" + j, servers), null, null);
        }
        for (int i = 0; i < at.length; i++) {
            double scv = List.of(0.0, 0.1, 0.25, 1.0).get(random.nextInt(4));
            builder.customers().step("v" + i, "s" + at[i], Law.of(work[at[i]] * weights[i] / totals[at[i]], scv), null);
        }
        return builder.customers()
                .route(IntStream.range(0, at.length).mapToObj(i -> "v" + i).toList())
                .arrivals("v0", Arrivals.of(1, random.nextBoolean() ? 1 : 0.2))
                .build();
    }

    private static Outcome solve(String method, Map<String, ?> options, Network network) {
        return Methods.named(method, Options.of(options)).solve(network, Outputs.NONE);
    }

    /** The reference is the simulator. Unchecked, two of these diffusions have waits over a hundred times too long. */
    @Test
    void everyAnswerIsWithinAFactorOfTwoAndSaysSo() {
        Random random = new Random(1);
        int remedied = 0;
        for (int trial = 0; trial < 10; trial++) {
            Network network = route(random, 3 + random.nextInt(10), 0.4);
            Outcome outcome = solve("qnet", Map.of("tolerance", 0.08, "budget", 1e8), network);
            double truth =
                    solve("simulation", Map.of("precision", 0.1), network).value(Metric.MEAN_WAIT, Scope.NETWORK);
            assertThat(outcome.value(Metric.MEAN_WAIT, Scope.NETWORK) / truth).isBetween(0.5, 2.0);
            assertThat(outcome.notes()).contains(Plausibility.CAUTION);
            remedied += outcome.notes().stream().anyMatch(note -> note.contains("finite windows")) ? 1 : 0;
        }
        assertThat(remedied).isBetween(4, 6);
    }

    @Test
    void aLongRouteIsCalledIllConditionedAndSolvedWithoutRanges() {
        Outcome outcome = solve("qnet", Map.of(), route(new Random(2), 30, 0.1));
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertThat(outcome.notes().get(0)).contains("ill-conditioned");
        assertThat(outcome.find(Metric.MEAN_WAIT, Scope.NETWORK, null)
                        .orElseThrow()
                        .lower())
                .isNull();
    }
}
