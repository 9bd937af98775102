package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.gamma.Erf;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

class MeanPathTest {
    private static Outcome path(Model model, Map<String, ?> more, Double... times) {
        Map<String, Object> options = new HashMap<>(more);
        options.put("path", true);
        return Qnet.of(Options.of(options)).solve(model, new Outputs(List.of(times), List.of(), List.of()));
    }

    /** Allows half as much again as the 95% range, so that a whole test fails about one seed in a hundred. */
    private static void assertNear(Outcome outcome, Metric metric, Scope scope, double time, double exact) {
        Figure figure = outcome.find(metric, scope, time).orElseThrow();
        double halfWidth = Objects.requireNonNull(figure.upper()) - figure.value();
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertThat(figure.value()).as("at %s", time).isCloseTo(exact, within(1.5 * halfWidth + 1e-9));
    }

    /** From zero, reflected Brownian motion has the law of the running maximum, whose mean is known. */
    @Test
    void followsBrownianMotionFromEmpty() {
        Diffusion model = Models.diffusion(new double[] {-1}, new double[][] {{1}}, new double[][] {{1}});
        Outcome outcome = path(model, Map.of(), 0.0, 0.1, 1.0, 500.0);
        for (double t : new double[] {0, 0.1, 1, 500}) {
            double tail = (1 - Erf.value(Math.sqrt(t / 2))) / 2;
            double exact = 0.5 - (t + 1) * tail + Math.sqrt(t / (2 * Math.PI)) * Math.exp(-t / 2);
            assertNear(outcome, Metric.MEAN, Scope.ofStation("1"), t, exact);
        }
    }

    /** Without drift the process is the absolute value of a plain Ornstein-Uhlenbeck one. */
    @Test
    void followsTheReflectedOrnsteinUhlenbeckProcess() {
        Diffusion model = Models.diffusion(new double[] {0}, new double[][] {{2}}, new double[][] {{1}}, 0.5);
        Outcome outcome = path(model, Map.of("start", List.of(3), "tolerance", 0.01), 1.0, 4.0);
        for (double t : new double[] {1, 4}) {
            double mean = 3 * Math.exp(-t / 2);
            double scale = 2 * Math.sqrt(-Math.expm1(-t));
            double exact = mean * Erf.value(mean / scale)
                    + scale / Math.sqrt(Math.PI) * Math.exp(-mean * mean / scale / scale);
            assertNear(outcome, Metric.MEAN, Scope.ofStation("1"), t, exact);
        }
    }

    /** While both stations are far from empty the mean obeys the fluid equations, although the second is overloaded. */
    @Test
    void drainsABacklogIntoTheNextStation() {
        Network network = Network.builder()
                .station(
                        Station.of("a", 1).withInitial(100), Law.of(1, 1), new Patience(new Law.Exponential(100), true))
                .station(Station.of("b", 1).withInitial(50), Law.of(4, 1), null)
                .customers()
                .arrivals("a", Arrivals.of(0.5, 1))
                .routing("a", "b", 1)
                .build();
        Outcome outcome = path(network, Map.of(), 20.0);
        assertNear(outcome, Metric.MEAN_NUMBER, Scope.ofStation("a"), 20, 150 * Math.exp(-0.2) - 50);
        assertNear(outcome, Metric.MEAN_NUMBER, Scope.ofStation("b"), 20, 65);
        assertNear(outcome, Metric.MEAN_NUMBER, Scope.NETWORK, 20, 150 * Math.exp(-0.2) + 15);
    }

    /** A pool that never fills is an infinite-server queue, and nobody there waits or gives up. */
    @Test
    void emptiesAPoolServerByServer() {
        Network network = Network.builder()
                .station(
                        Station.of("a", 200).withInitial(120),
                        Law.of(2, 1),
                        new Patience(new Law.Exponential(1), false))
                .customers()
                .arrivals("a", Arrivals.of(25, 1))
                .build();
        assertNear(path(network, Map.of(), 3.0), Metric.MEAN_NUMBER, Scope.NETWORK, 3, 50 + 70 * Math.exp(-1.5));
    }
}
