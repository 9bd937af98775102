package orthant.engine.renewal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.numerics.Erlang;

class RenewalQueueTest {
    private static final int POINTS = 1 << 17;

    private static List<Law> laws(double mean) {
        return List.of(
                Law.of(mean, 0),
                Law.of(mean, 0.1),
                Law.of(mean, 12),
                new Law.Lognormal(mean, 4),
                new Law.Weibull(mean, 3),
                new Law.Uniform(0.2 * mean, 1.8 * mean),
                new Law.Triangular(0, mean / 2, 2.5 * mean),
                new Law.Empirical(List.of(0.0, 0.0, mean, mean, 3 * mean)));
    }

    private static void assertHolds(Figure bounds, double truth, double width) {
        assertThat(truth).isBetween(bounds.lower(), bounds.upper());
        assertThat(requireNonNull(bounds.upper()) - requireNonNull(bounds.lower()))
                .isLessThan(width * truth);
    }

    private static Network alone(Law gap, Law service, int servers) {
        return Network.builder()
                .station("s", servers, service)
                .customers()
                .arrivals("s", new Arrivals(gap, Arrivals.Batch.SINGLE, null))
                .build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.8, 0.999})
    void boundsHoldPollaczekKhinchineAndTheRootOfGiM1(double load) {
        for (Law service : laws(load)) {
            assertHolds(GiG1.meanWait(Law.of(1, 1), service, POINTS), service.secondMoment() / (2 * (1 - load)), 2e-3);
        }
        for (Law gap : laws(1)) {
            assertHolds(
                    GiG1.meanWait(gap, Law.of(load, 1), POINTS),
                    GiMc.of(gap, load, 1).meanWait(),
                    2e-3);
        }
    }

    @Test
    void heavyTailsAndLightLoadsAreBoundedAsClosely() {
        Law heavy = new Law.Lognormal(0.5, 70);
        assertHolds(GiG1.meanWait(Law.of(1, 1), heavy, POINTS), heavy.secondMoment(), 2e-3);
        assertHolds(
                GiG1.meanWait(heavy, Law.of(0.2, 1), POINTS),
                GiMc.of(heavy, 0.2, 1).meanWait(),
                2e-3);
        assertHolds(GiG1.meanWait(Law.of(1, 1), Law.of(1e-3, 0), POINTS), 1e-6 / (2 * 0.999), 2e-3);
    }

    /** Pollaczek and Khinchine's wait, where Poisson arrivals have rate 1 and the load is a half. */
    @Test
    void powerTailsAndPhasesAreBoundedToo() {
        for (Law service : List.of(
                new Law.Pareto(2.001, 0.5 * 1.001 / 2.001, Double.POSITIVE_INFINITY),
                new Law.Pareto(4, 0.375, Double.POSITIVE_INFINITY),
                Law.PhaseType.coxian(List.of(0.25, 2.5), List.of(0.1)))) {
            assertHolds(GiG1.meanWait(Law.of(1, 1), service, 1 << 14), service.secondMoment(), 0.05);
        }
    }

    /** The guarantee does not rest on a fine lattice, or on the time unit. */
    @Test
    void boundsHoldOnACoarseLattice() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            double unit = Math.exp(random.nextDouble(-12, 12));
            double mean = unit * (1 - Math.exp(-random.nextDouble(0.05, 6)));
            Law service = laws(mean).get(round % 8);
            Law gap = laws(unit).get(round % 8);
            Figure poisson = GiG1.meanWait(Law.of(unit, 1), service, 256);
            assertThat(service.secondMoment() / (2 * (unit - mean))).isBetween(poisson.lower(), poisson.upper());
            Figure memoryless = GiG1.meanWait(gap, Law.of(mean, 1), 256);
            assertThat(GiMc.of(gap, mean, 1).meanWait()).isBetween(memoryless.lower(), memoryless.upper());
        }
    }

    /** The wait moves 0.2 up with chance 1/4 and 0.2 down otherwise, so it is geometric with ratio 1/3. */
    @Test
    void listedTimesOnOneLatticeGiveASimpleRandomWalk() {
        assertHolds(GiG1.meanWait(Law.of(0.5, 0), new Law.Empirical(List.of(0.3, 0.3, 0.3, 0.7)), POINTS), 0.1, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5", "2, 1", "7, 6.3", "400, 380"})
    void poissonArrivalsAtAPoolGiveErlangC(int servers, double offered) {
        assertThat(GiMc.of(Law.of(1, 1), offered, servers).waitChance())
                .isCloseTo(Erlang.delay(servers, offered), within(1e-8));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"3, 1, 4", "7, -1, 3", "4, 5, 1", "7, 3, 1", "0, 7, 1"})
    void agreesWithSimulation(int gap, int service, int servers) {
        Law time = servers > 1 ? Law.of(0.7 * servers, 1) : laws(0.7).get(service);
        Network network = alone(laws(1).get(gap), time, servers);
        Figure wait = Methods.named("auto")
                .solve(network, Outputs.NONE)
                .find(Metric.MEAN_WAIT, Scope.NETWORK, null)
                .orElseThrow();
        assertThat(wait.kind()).isEqualTo(servers > 1 ? Kind.EXACT : Kind.BOUNDS);
        Outcome simulated = Methods.named("simulation", Options.of(Map.of("precision", 0.01)))
                .solve(network, Outputs.NONE);
        assertThat(wait.value()).isCloseTo(simulated.value(Metric.MEAN_WAIT, Scope.NETWORK), withinPercentage(3));
    }

    /** With one server the sojourn is exponential, so its median is its mean times log 2. */
    @Test
    void theSojournOfGiM1IsExponential() {
        Outcome outcome = Methods.named("exact")
                .solve(
                        alone(new Law.Lognormal(1, 2), Law.of(0.6, 1), 1),
                        new Outputs(List.of(), List.of(0.5), List.of()));
        assertThat(outcome.find(Metric.SOJOURN_QUANTILE, Scope.NETWORK, 0.5)
                        .orElseThrow()
                        .value())
                .isCloseTo(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK) * Math.log(2), within(1e-9));
    }

    @Test
    void exactKnowsWhenNobodyCanWait() {
        for (Network network : List.of(
                alone(Law.of(2, 0), Law.of(1.6, 0), 1), alone(new Law.Uniform(1, 3), new Law.Uniform(0.2, 3), 3))) {
            Outcome outcome = Methods.named("exact").solve(network, Outputs.NONE);
            assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK)).isCloseTo(1.6, within(1e-12));
        }
    }
}
