package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;
import orthant.engine.rbm.montecarlo.MultilevelMonteCarlo;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;

class BrownianNetworkTest {
    private static void assertWait(Network network, String station, double exact) {
        Models.assertHolds(Models.figure(Models.solve(network), Metric.MEAN_WAIT, station), exact, 1e-8);
    }

    /** Kingman's formula, which is the one-dimensional diffusion's mean. */
    private static double kingman(double load, double service, double arrivalScv, double serviceScv) {
        return load * service * (arrivalScv + serviceScv) / (2 * (1 - load));
    }

    @Test
    void isExactForAJacksonNetworkWithPoolsADelayAndAnUnvisitedStation() {
        Network network = Network.builder()
                .station("pool", 3, Law.of(1.2, 1))
                .station("think", Station.UNLIMITED, Law.of(7, 1))
                .station("unused", 1, Law.of(1, 1))
                .station("desk", 1, Law.of(0.4, 1))
                .customers()
                .arrivals("pool", Arrivals.of(1, 1))
                .routing("pool", "think", 1)
                .routing("think", "desk", 1)
                .routing("desk", "pool", 0.5)
                .build();
        assertWait(network, "pool", 1.2 * Erlang.meanWait(3, 2.4));
        assertWait(network, "desk", 1.6);
        assertWait(network, "unused", 0);
        Outcome tails = Models.solve(network, Map.of(), 0.0, 2.0, 5.5);
        double delayed = Erlang.delay(3, 2.4);
        Map.of(0.0, 1 - (1 - delayed) / (1 + 2.4 + 2.88), 2.0, delayed, 5.5, delayed * Math.pow(0.8, 3))
                .forEach((level, exact) -> Models.assertHolds(
                        tails.find(Metric.NUMBER_TAIL, Scope.ofStation("pool"), level)
                                .orElseThrow(),
                        exact,
                        1e-8));
    }

    /** Pollaczek and Khinchine's formula on the completion time, whose mean is 20 and second moment 2,900. */
    @Test
    void isExactForBreakdowns() {
        Network network = Network.builder()
                .station(Station.of("s", 1).withBreakdowns(Law.of(744, 1), Law.of(248, 1)), Law.of(15, 0.05), null)
                .customers()
                .arrivals("s", Arrivals.of(0.04, 1))
                .build();
        assertWait(network, "s", 0.04 * 2900 / 0.4 + 5);
    }

    /** A batch is one customer of an M/G/1 queue, and each of its members also waits for those before it. */
    @Test
    void isExactForPoissonBatches() {
        Arrivals.Batch batch = new Arrivals.Batch(List.of(1, 4), List.of(0.7, 0.3));
        Network network = Network.builder()
                .station("s", 1, Law.of(2, 0.5))
                .customers()
                .arrivals("s", new Arrivals(Law.of(5, 1), batch, null))
                .build();
        assertWait(network, "s", 0.2 * (1.9 * 2 + 5.5 * 4) / (2 * 0.24) + 2 * (5.5 - 1.9) / (2 * 1.9));
    }

    /** Every second Poisson arrival is an Erlang stream of SCV 1/2, and arrivals that come together are Poisson. */
    @ParameterizedTest
    @CsvSource({"RANDOM, 1, 1", "ROTATION, 1, 0.5", "TOGETHER, 0.5, 1"})
    void dealsLinkedArrivals(Source.Spread spread, double rate, double scv) {
        Network network = Network.builder()
                .station("a", 1, Law.of(1.6, 1))
                .station("b", 1, Law.of(1.6, 1))
                .customers()
                .arrivals("both", Arrivals.of(rate, 1), new TreeMap<>(Map.of("a", 0.5, "b", 0.5)), spread)
                .build();
        assertWait(network, "b", kingman(0.8, 1.6, scv, 1));
        double correlation = Models.solve(network, Map.of("report", List.of("correlations")))
                .value(new Metric("wait_correlation"), Scope.ofStation("a").withDetail("with=b"));
        assertThat(correlation > 0.1).isEqualTo(spread != Source.Spread.RANDOM);
    }

    @Test
    void routesInRotation() {
        Network network = Network.builder()
                .station("door", Station.UNLIMITED, Law.of(1, 0))
                .station("a", 1, Law.of(2.4, 1))
                .customers()
                .arrivals("door", Arrivals.of(1, 1))
                .routing("door", "a", 1.0 / 3)
                .rotation("door")
                .build();
        assertWait(network, "a", kingman(0.8, 2.4, 1.0 / 3, 1));
    }

    /** The same network can be written with the way on chosen first, as two steps. The workloads are then the same. */
    @Test
    void tiesServiceToTheNextStep() {
        Network tied = Network.builder()
                .station("a", 1, Law.of(0.4, 1))
                .station("b", 1, Law.of(2, 0.5))
                .customers()
                .arrivals("a", Arrivals.of(1, 1))
                .routing("a", "b", 0.4)
                .serviceIfNext("a", "b", Law.of(1.5, 0))
                .build();
        Network split = Network.builder()
                .station("a", 1, Law.of(0.4, 1))
                .station("b", 1, Law.of(2, 0.5))
                .customers()
                .step("long", "a", Law.of(1.5, 0), null)
                .arrivals("a", Arrivals.of(0.6, 1))
                .arrivals("long", Arrivals.of(0.4, 1))
                .routing("long", "b", 1)
                .build();
        assertWait(tied, "a", (0.6 * 0.32 + 0.4 * 2.25) / (2 * 0.16));
        assertThat(Models.at(Models.solve(tied), Metric.MEAN_WAIT, "b"))
                .isCloseTo(Models.at(Models.solve(split), Metric.MEAN_WAIT, "b"), withinPercentage(1e-6));
    }

    /** A renewal server of rate m and SCV c that routes a share p has the flow covariance m (c, -pc, p(1-p) + ppc). */
    @Test
    void aMeasuredFlowEqualsTheStationThatItMeasures() {
        Supplier<ClassBuilder> base = () -> Network.builder()
                .station("a", 1, Law.of(0.8, 3))
                .station("b", 1, Law.of(1.7, 0.25))
                .customers()
                .arrivals("a", Arrivals.of(1, 0.5));
        Network measured = base.get()
                .measured(
                        "a",
                        List.of("a", "b"),
                        List.of(1.25, -0.625),
                        List.of(List.of(3.75, -1.875), List.of(-1.875, 1.25)))
                .build();
        Outcome plain = Models.solve(base.get().routing("a", "b", 0.5).build());
        assertThat(Models.at(Models.solve(measured), Metric.MEAN_WAIT, "b"))
                .isCloseTo(Models.at(plain, Metric.MEAN_WAIT, "b"), withinPercentage(1e-6));
    }

    /** With constant times in series, the total wait is that of the slowest station alone, and none come after it. */
    @Test
    void handlesConstantTimes() {
        Outcome outcome = Models.solve(Models.line(1, 0.6, 0, 0.9, 0, 0.7, 0), Map.of("pacing", "none"));
        Models.assertHolds(Models.figure(outcome, Metric.MEAN_WAIT, "s3"), 0, 0);
        // The coordinates are waits, and a wait of w at a station of load r stands for w / r customers.
        double customers =
                Models.at(outcome, Metric.MEAN_WAIT, "s1") / 0.6 + Models.at(outcome, Metric.MEAN_WAIT, "s2") / 0.9;
        assertThat(customers).isCloseTo(kingman(0.9, 0.9, 1, 0) / 0.9, withinPercentage(1));
        assertWait(Models.line(0, 0.5, 0, 0.9, 0), "s2", 0);
    }

    /** A nearly idle station passes arrivals on as they are, and a nearly full one sends on its service times. */
    @Test
    void handlesLoadsOfOneInAThousandFromEitherEnd() {
        Outcome outcome = Models.solve(Models.line(4, 0.001, 2, 0.999, 0.25, 0.5, 1), Map.of("tolerance", 0.006));
        assertThat(Models.at(outcome, Metric.MEAN_WAIT, "s2"))
                .isCloseTo(kingman(0.999, 0.999, 4, 0.25), withinPercentage(1));
        assertThat(Models.at(outcome, Metric.MEAN_WAIT, "s3"))
                .isCloseTo(kingman(0.5, 0.5, 0.25, 1), withinPercentage(1));
    }

    /** The paper's reference fails here without a sign. A long simulation of the network gives 35.2 at the second. */
    @Test
    void findsTheQueueBehindABurstyStation() {
        Network network = Models.line(8, 0.6, 1, 0.9, 1);
        Srbm process = new BrownianNetwork(network, Pacing.NONE).process;
        MultilevelMonteCarlo run = new MultilevelMonteCarlo(process, MarginalScales.of(process), List.of(), 1);
        assertThat(run.run(new int[] {1}, 0.01, 1e9)).isTrue();
        assertThat(Models.at(Models.solve(network, Map.of("pacing", "none")), Metric.MEAN_WAIT, "s2"))
                .isCloseTo(run.value(1), withinPercentage(1.5));
        assertThat(Models.at(Models.solve(network), Metric.MEAN_NUMBER, "s2")).isCloseTo(35.2, withinPercentage(5));
        assertThat(Models.at(Models.solve(network, Map.of("reference", "paper")), Metric.MEAN_NUMBER, "s2"))
                .isLessThan(10);
    }

    /** At degree 4 the projection has not yet seen the third station's idle spells, and rests 3% too high. */
    @Test
    void noticesTheIdleSpellsOfABottleneckUpstream() {
        Network network = Models.line(0.5, 0.5285, 0.5, 0.7022, 0.25, 0.9215, 2, 0.5022, 0.5);
        Srbm process = new BrownianNetwork(network, Pacing.NONE).process;
        MultilevelMonteCarlo run = new MultilevelMonteCarlo(process, MarginalScales.of(process), List.of(), 1);
        assertThat(run.run(new int[] {3}, 0.01, 2e9)).isTrue();
        assertThat(Models.at(Models.solve(network, Map.of("pacing", "none")), Metric.MEAN_WAIT, "s4"))
                .isCloseTo(run.value(3), withinPercentage(2));
    }

    private static Network reentrant(double... means) {
        List<String> stations = List.of("a", "a", "b", "b", "a");
        ClassBuilder customers = Network.builder()
                .station(Station.of("a", 1), null, null)
                .station(Station.of("b", 1), null, null)
                .customers();
        List<String> route =
                IntStream.range(0, means.length).mapToObj(k -> "step" + k).toList();
        for (int k = 0; k < means.length; k++) {
            customers.step(route.get(k), stations.get(k), Law.of(means[k], 1), null);
        }
        return customers.route(route).arrivals("step0", Arrivals.of(1, 1)).build();
    }

    @Test
    void answersAReentrantLineWhoseFluidModelDrains() {
        assertThat(Models.solve(reentrant(0.4, 0.2, 0.3, 0.4, 0.1)).status()).isEqualTo(Status.SOLVED);
    }

    /** Most work at each station lies at its last visit, so the matrix of work ahead has a negative determinant. */
    @Test
    void saysThatANetworkHasNoBrownianModel() {
        Network network = reentrant(0.01, 0.01, 0.4, 0.025, 0.44);
        assertThat(Models.solve(network).notes()).anyMatch(note -> note.contains("not completely-S"));
        Outcome forced = Models.solve(network, Map.of("bottlenecks", 0));
        assertThat(forced.status()).isEqualTo(Status.REFUSED);
        assertThat(forced.message()).contains("not completely-S");
    }

    @Test
    void reducesTwoHundredStationsToTheBusyOnes() {
        double[] all = new double[400];
        double[] busy = new double[8];
        for (int j = 0; j < 200; j++) {
            all[2 * j] = j % 50 == 10 ? 0.9 + j / 4_000.0 : 0.2 + j % 3 / 10.0;
            all[2 * j + 1] = j % 4 / 2.0 + 0.25;
            if (j % 50 == 10) {
                System.arraycopy(all, 2 * j, busy, j / 50 * 2, 2);
            }
        }
        Outcome outcome = Models.solve(Models.line(2, all));
        assertThat(outcome.notes().toString()).contains("reduced to the bottlenecks 's11', 's61', 's111', 's161'");
        assertThat(Models.at(outcome, Metric.MEAN_WAIT, "s161"))
                .isCloseTo(
                        Models.at(Models.solve(Models.line(2, busy)), Metric.MEAN_WAIT, "s4"), withinPercentage(1e-4));
        Figure light = Models.figure(outcome, Metric.MEAN_WAIT, "s3");
        assertThat(light.value()).isCloseTo(kingman(0.4, 0.4, 0.75, 1.25), within(1e-9));
        assertThat(light.lower()).isNull();
    }

    @Test
    void appliesTheProductFormFormulaOnRequest() {
        Outcome outcome = Models.solve(Models.line(8, 0.6, 1, 0.9, 2), Map.of("bottlenecks", 1));
        assertThat(Models.at(outcome, Metric.MEAN_WAIT, "s2")).isCloseTo(kingman(0.9, 0.9, 1, 2), within(1e-9));
    }

    /** In a line, (4.6) holds when the arrivals and all services but the last have the same SCV. */
    @Test
    void statesTheConditions() {
        assertThat(Qnet.conditions(Models.line(2, 0.6, 2, 0.9, 0.3)).get(1)).startsWith("Product form holds");
        assertThat(Qnet.conditions(Models.line(2, 0.6, 1, 0.9, 0.3)).get(1)).contains("does not hold", "'s1' and 's2'");
        assertThat(Qnet.conditions(Models.harrison(1)).get(0)).contains("no steady state");
        assertThat(Qnet.conditions(Models.line(1, 1.5, 1))).isEmpty();
    }
}
