package orthant.engine.simulation.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** A run that is split among sample paths. The paths here are far shorter than in use, so that the tests are quick. */
class SamplePathsTest {
    private static final Outputs CURVES = new Outputs(List.of(5.0), List.of(0.9), List.of());
    private static final long SHORT_PATH = 10_000;

    private static Network queue(double load) {
        NetworkBuilder builder = Network.builder().station("desk", 1, Law.of(1, 1));
        return builder.customers().arrivals("desk", Arrivals.of(load, 1)).build();
    }

    private static RunController run(Network network, Map<String, ?> options, Monitor monitor) {
        return new RunController(network, CURVES, SimulationOptions.read(Options.of(options)), monitor, SHORT_PATH);
    }

    private static Outcome onCores(int cores, Map<String, ?> options) {
        SpareCores.limit(cores);
        return run(queue(0.8), options, Monitor.NONE).finish();
    }

    @AfterEach
    void useEveryCore() {
        SpareCores.limit(Integer.MAX_VALUE);
    }

    @Test
    void theNumbersAreTheSameOnAnyCountOfCores() {
        for (Map<String, ?> options : List.<Map<String, ?>>of(
                Map.of("controls", false, "precision", 0.015),
                Map.of("horizon", 50),
                Map.of("precision", 1e-5, "events", 1_500_000))) {
            Outcome alone = onCores(1, options);
            assertThat(alone.estimates()).isNotEmpty();
            assertThat(onCores(2, options)).isEqualTo(alone);
        }
    }

    /** M/M/1 at 0.7 has an exponential sojourn of rate 0.3. Under 180 of 200 has a chance of 0.1% for sound intervals. */
    @Test
    @Tag("slow")
    void intervalsHoldTheClosedForm() {
        int[] held = new int[3];
        for (int seed = 0; seed < 200; seed++) {
            Outcome outcome = run(
                            queue(0.7),
                            Map.of("seed", seed, "precision", 0.04, "controls", seed % 2 == 0),
                            Monitor.NONE)
                    .finish();
            assertThat(outcome.notes()).anyMatch(note -> note.contains("sample paths"));
            held[0] += holds(outcome, Metric.MEAN_SOJOURN, null, 1 / 0.3);
            held[1] += holds(outcome, Metric.SOJOURN_QUANTILE, 0.9, Math.log(10) / 0.3);
            held[2] += holds(outcome, Metric.SOJOURN_CDF, 5.0, -Math.expm1(-1.5));
        }
        assertThat(Arrays.stream(held)).allMatch(count -> count >= 180);
    }

    private static int holds(Outcome outcome, Metric metric, @Nullable Double point, double truth) {
        Figure figure = outcome.find(metric, Scope.NETWORK, point).orElseThrow();
        return figure.lower() <= truth && truth <= figure.upper() ? 1 : 0;
    }

    @Test
    void aNetworkThatRisesWithRipplesIsStillFilling() {
        double[] before = {1_200, 1_500, 1_700, 1_800};
        double[] rippling = {1_950, 2_100, 2_080, 2_150};
        assertThat(InstabilityDetector.isFilling(before, rippling)).isTrue();
        assertThat(InstabilityDetector.isFilling(rippling, new double[] {2_200, 2_000, 2_150, 2_100}))
                .isFalse();
    }

    @Test
    void thePathsShareOneBudget() {
        RunController run = run(queue(0.8), Map.of("precision", 1e-5, "events", 3_000_000), Monitor.NONE);
        assertThat(run.finish().status()).isEqualTo(Status.EXHAUSTED);
        assertThat(run.events()).isBetween(2_900_000L, 3_070_000L);
    }

    @Test
    void aQueueThatGrowsOnEveryPathGetsNoNumbers() {
        Outcome outcome =
                run(queue(1.02), Map.of("events", 1_000_000), Monitor.NONE).finish();
        assertThat(outcome.estimates()).isEmpty();
        assertThat(outcome.message()).contains("had settled");
    }

    @Test
    void onlyTheCallersThreadHearsOfProgressAndCanCancel() {
        Set<Thread> callers = ConcurrentHashMap.newKeySet();
        AtomicInteger polls = new AtomicInteger();
        RunController run = run(queue(0.8), Map.of("precision", 1e-5), new Monitor() {
            @Override
            public boolean isCancelled() {
                callers.add(Thread.currentThread());
                return polls.incrementAndGet() > 40;
            }
        });
        assertThat(run.finish().message()).contains("cancelled");
        assertThat(run.events()).isLessThan(50_000_000);
        assertThat(callers).containsExactly(Thread.currentThread());
    }
}
