package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.birthDeath;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.expect;
import static orthant.engine.simulation.Simulated.line;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.solved;
import static orthant.engine.simulation.Simulated.times;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;

/** Laws, arrivals and routing against closed forms. */
class FlowFeaturesTest {
    private static final Scope S = Scope.ofStation("s");

    static Stream<Law> laws() {
        return Stream.of(
                new Law.Constant(2),
                exp(2),
                new Law.Gamma(2, 0.3),
                new Law.Gamma(2, 3),
                new Law.Hyperexponential(2, 5),
                new Law.Lognormal(2, 1.5),
                new Law.Weibull(2, 0.2),
                new Law.Weibull(2, 3),
                new Law.Pareto(5, 1.6, Double.POSITIVE_INFINITY),
                Law.PhaseType.coxian(List.of(1.0, 4.0), List.of(0.25)),
                // Its mean, u ln(u) / (u - 1) x min for a ratio u of 10, is 2.
                new Law.Pareto(1, 1.8 / Math.log(10), 18 / Math.log(10)),
                new Law.Uniform(1, 3),
                new Law.Triangular(0, 1, 5),
                new Law.Triangular(1, 1, 4),
                new Law.Empirical(List.of(0.0, 1.0, 5.0)));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void everyLawGivesPollaczekKhinchinesWait(Law law) {
        // Without controls, which would make up for a sampler with the wrong moments.
        Outcome outcome = solved(queue(Station.of("s", 1), law, 0.25), Outputs.NONE, Map.of("controls", false));
        agrees(outcome, Metric.UTILIZATION, S, 0.5);
        agrees(outcome, Metric.MEAN_WAIT, S, 0.25 * law.secondMoment());
    }

    @Test
    void batchesOfRandomSize() {
        Arrivals batches = new Arrivals(exp(5), new Arrivals.Batch(List.of(1, 4), List.of(0.7, 0.3)), null);
        // M[X]/M/1 holds load (E X + E X²) / (2 E X (1 - load)).
        agrees(
                solved(queue(Station.of("s", 1), exp(1), null, batches)),
                Metric.MEAN_NUMBER,
                S,
                0.38 * (1.9 + 5.5) / (2 * 1.9 * 0.62));
    }

    @ParameterizedTest
    @CsvSource({"RANDOM, 0.5", "ROTATION, 0.381966011", "TOGETHER, 0.5"})
    void linkedArrivals(Source.Spread spread, double root) {
        // Every other Poisson arrival makes E2/M/1, whose root at load 0.5 is (3 - √5) / 2.
        Outcome outcome = solved(Network.builder()
                .station("s", 1, exp(1))
                .station("t", 1, exp(1))
                .customers()
                .arrivals(
                        "both",
                        Arrivals.of(spread == Source.Spread.TOGETHER ? 0.5 : 1, 1),
                        new TreeMap<>(Map.of("s", 0.5, "t", 0.5)),
                        spread)
                .build());
        agrees(outcome, Metric.MEAN_SOJOURN, S, 1 / (1 - root));
        agrees(outcome, Metric.THROUGHPUT, Scope.NETWORK, 1);
    }

    @Test
    void routingInRotation() {
        Outcome outcome = solved(Network.builder()
                .station("door", 3, exp(2))
                .station("s", 1, exp(1))
                .customers()
                .arrivals("door", Arrivals.of(1, 1))
                .routing("door", "s", 0.5)
                .rotation("door")
                .build());
        // The pool's output is Poisson, and every other customer of it makes E2/M/1.
        agrees(outcome, Metric.MEAN_SOJOURN, S, 2 / (Math.sqrt(5) - 1));
    }

    @Test
    void serviceTiedToTheNextStep() {
        Network network = Network.builder()
                .station("s", 1, new Law.Constant(0.2))
                .station("t", Station.UNLIMITED, exp(1))
                .customers()
                .arrivals("s", Arrivals.of(1, 1))
                .routing("s", "t", 0.25)
                .serviceIfNext("s", "t", new Law.Constant(2))
                .build();
        agrees(solved(network), Metric.MEAN_WAIT, S, (0.75 * 0.04 + 0.25 * 4) / (2 * 0.35));
        Map<Long, Double> first = new HashMap<>();
        Set<Long> onward = new HashSet<>();
        EventLog.run(network, 500, 1, entry -> {
            if (first.putIfAbsent(entry.customer(), entry.end() - entry.start()) != null) {
                onward.add(entry.customer());
            }
        });
        assertThat(first)
                .hasSize(500)
                .allSatisfy((customer, service) ->
                        assertThat(service).isCloseTo(onward.contains(customer) ? 2 : 0.2, within(1e-9)));
    }

    @Test
    void aClosedClassIsTheRepairmanModel() {
        double[] down = birthDeath(8, n -> (8 - n) / 10.0, n -> 1);
        double flow = 1 - down[0];
        Outcome outcome = solved(Network.builder()
                .station("think", Station.UNLIMITED, new Law.Uniform(5, 15))
                .station("s", 1, exp(1))
                .customers()
                .population(8, "think")
                .route(List.of("think", "s"))
                .build());
        agrees(outcome, Metric.THROUGHPUT, Scope.NETWORK, flow);
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 8 / flow);
        agrees(outcome, Metric.MEAN_NUMBER, S, expect(down, n -> n));
    }

    @Test
    void aRouteThatComesBackHasRowsForItsSteps() {
        Outcome outcome = solved(Network.builder()
                .station("s", 1, exp(0.3))
                .station("t", 1, exp(0.5))
                .customers()
                .step("again", "s", null, null)
                .arrivals("s", Arrivals.of(1, 1))
                .route(List.of("s", "t", "again"))
                .build());
        // Kelly's product form.
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 1.5 + 1);
        agrees(outcome, Metric.MEAN_NUMBER, S.withDetail("step=again"), 0.75);
    }

    @Test
    void aProfileGivesRowsForEachPart() {
        Arrivals cycle = new Arrivals(exp(1), Arrivals.Batch.SINGLE, new Arrivals.Profile(4, List.of(3.0, 0.0)));
        Outcome outcome = solved(queue(Station.of("s", Station.UNLIMITED), exp(1), null, cycle));
        // The mean number m obeys m' = rate - m, so it peaks at 3 / (1 + e^-2) and then decays for 2.
        double quiet = 3 / (1 + Math.exp(-2)) * (1 - Math.exp(-2)) / 2;
        agrees(outcome, Metric.MEAN_NUMBER, S.withDetail("period=2"), quiet);
        agrees(outcome, Metric.MEAN_NUMBER, Scope.NETWORK.withDetail("period=1"), 3 - quiet);
        agrees(outcome, Metric.MEAN_SOJOURN, S.withDetail("period=1"), 1);
        assertThat(outcome.find(Metric.MEAN_SOJOURN, S.withDetail("period=2"), null))
                .isEmpty();
    }

    @Test
    void aDayFromABacklogFollowsEverybodyToTheEnd() {
        Station station = Station.of("s", Station.UNLIMITED).withInitial(10);
        Outcome day = solved(queue(station, exp(2), 3), times(2.0), Map.of("horizon", 1));
        double inside = 6 + 4 * Math.exp(-0.5);
        agrees(day, new Metric("still_inside"), S, inside);
        agrees(day, new Metric("arrivals"), Scope.NETWORK, 3);
        agrees(day, new Metric("departures"), Scope.NETWORK, 13 - inside);
        agrees(day, Metric.MEAN_NUMBER, S, 6 + 8 * (1 - Math.exp(-0.5)));
        agrees(day, Metric.MEAN_SOJOURN, Scope.NETWORK, 2);
        agrees(day, Metric.SOJOURN_CDF, S, 2.0, 1 - Math.exp(-1));
    }

    @Test
    void anOverloadedNetworkHasADayAllTheSame() {
        Network network = queue(Station.of("s", 1), new Law.Constant(0.2), null, Arrivals.of(10, 0));
        Outcome day = solved(network, Outputs.NONE, Map.of("horizon", 2.4));
        // Customer k of 23 waits (k - 1) / 10.
        assertThat(day.value(new Metric("arrivals"), S)).isEqualTo(23);
        assertThat(day.value(Metric.MEAN_WAIT, S)).isCloseTo(1.1, within(1e-9));
    }

    @Test
    void tiesOfConstantTimesAreNoWaits() {
        Outcome outcome = solved(line(Arrivals.of(1, 1), new Law.Constant(0.7), new Law.Constant(0.7)));
        assertThat(outcome.value(Metric.WAIT_PROBABILITY, Scope.ofStation("s2")))
                .isZero();
        agrees(outcome, Metric.WAIT_PROBABILITY, Scope.NETWORK, 0.7);
    }
}
