package orthant.engine.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

class FluidTest {
    private static final Scope A = Scope.ofStation("a");
    private static final Scope B = Scope.ofStation("b");
    private static final Law UNIT = Law.of(1, 1);

    private static Outcome solve(Model model, Double... times) {
        return Fluid.of(Options.of(Map.of())).solve(model, new Outputs(List.of(times), List.of(), List.of()));
    }

    private static void assertRow(Outcome outcome, Metric metric, Scope scope, Double time, double expected) {
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
        assertThat(outcome.find(metric, scope, time).orElseThrow().value())
                .as("%s of %s at %s", metric, scope, time)
                .isCloseTo(expected, within(1e-5 * expected));
    }

    private static Network one(int servers, double initial, double rate, Patience patience) {
        return Network.builder()
                .station(Station.of("a", servers).withInitial(initial), UNIT, patience)
                .customers()
                .arrivals("a", Arrivals.of(rate, 1))
                .build();
    }

    private static Patience patience(double mean, boolean inService) {
        return new Patience(Law.of(mean, 1), inService);
    }

    /** z' = -0.5 - z / 100 from 100 gives z = 150 exp(-t / 100) - 50, until it is 0 at 100 log 3. */
    @Test
    void aBacklogWithPatienceClearsAtItsClosedForm() {
        Outcome outcome = solve(one(1, 100, 0.5, patience(100, true)), 0.0, 80.0, 200.0, 1e30);
        assertRow(outcome, Metric.MEAN_NUMBER, A, 0.0, 100);
        assertRow(outcome, Metric.MEAN_NUMBER, A, 80.0, 150 * Math.exp(-0.8) - 50);
        assertRow(outcome, Metric.MEAN_NUMBER, A, 200.0, 0);
        assertRow(outcome, Metric.UTILIZATION, A, 80.0, 1);
        assertRow(outcome, Metric.UTILIZATION, A, 200.0, 0.5);
        assertRow(outcome, Fluid.IDLE_TIME, A, 200.0, 0.5 * (200 - 100 * Math.log(3)));
        assertRow(outcome, Fluid.IDLE_TIME, A, 1e30, 0.5e30);
        assertRow(outcome, Fluid.CLEAR_TIME, Scope.NETWORK, null, 100 * Math.log(3));
    }

    @Test
    void closelySpacedTimesAreEachReadWhereAsked() {
        Double[] times = IntStream.rangeClosed(1, 100).mapToObj(i -> (double) i).toArray(Double[]::new);
        Outcome outcome = solve(one(1, 100, 0.5, patience(100, true)), times);
        for (double time : times) {
            assertRow(outcome, Metric.MEAN_NUMBER, A, time, 150 * Math.exp(-time / 100) - 50);
        }
    }

    @Test
    void aSlowBacklogIsNotTakenForRestBesideAFastStation() {
        Outcome outcome = solve(Network.builder()
                .station(Station.of("a", 1).withInitial(1e6), UNIT, null)
                .station("b", 1, Law.of(1e-20, 1))
                .customers()
                .arrivals("a", Arrivals.of(0.5, 1))
                .routing("a", "b", 1)
                .build());
        assertRow(outcome, Fluid.CLEAR_TIME, A, null, 2e6);
    }

    /** The first station empties at 30 / (1 - 0.4). The second has gained 0.2 a unit till then, and loses 0.4 after. */
    @Test
    void aBacklogWithoutPatienceMovesDownTheLine() {
        Outcome outcome = solve(
                Network.builder()
                        .station(Station.of("a", 1).withInitial(30), UNIT, null)
                        .station("b", 1, Law.of(1.25, 0))
                        .customers()
                        .arrivals("a", Arrivals.of(0.4, 3))
                        .routing("a", "b", 1)
                        .build(),
                60.0);
        assertRow(outcome, Fluid.CLEAR_TIME, A, null, 50);
        assertRow(outcome, Fluid.CLEAR_TIME, B, null, 75);
        assertRow(outcome, Metric.MEAN_NUMBER, B, 60.0, 6);
    }

    @Test
    void aPoolServesItsBacklogAndThenEmptiesItsServers() {
        Outcome outcome = solve(one(100, 150, 90, null), 2.0, 7.0);
        assertRow(outcome, Metric.MEAN_QUEUE, A, 2.0, 30);
        assertRow(outcome, Fluid.CLEAR_TIME, A, null, 5);
        assertRow(outcome, Metric.MEAN_NUMBER, A, 7.0, 90 + 10 * Math.exp(-2));
        assertRow(outcome, Fluid.IDLE_TIME, A, 7.0, 0.1 * (1 + Math.exp(-2)));
        assertRow(outcome, Metric.MEAN_NUMBER, A, null, 90);
    }

    /** In the limit, 150 arrive and 100 are served; the other 50 leave from the queue, or from all who are present. */
    @ParameterizedTest
    @CsvSource({"false, 4", "true, 4", "false, 1e9", "false, 1e-6"})
    void anOverloadedPoolBalancesItsFlows(boolean inService, double mean) {
        Outcome outcome = solve(one(100, 0, 150, patience(mean, inService)));
        assertRow(outcome, Metric.MEAN_NUMBER, A, null, 50 * mean + (inService ? 0 : 100));
        assertRow(outcome, Metric.THROUGHPUT, Scope.NETWORK, null, 100);
        assertRow(outcome, Metric.ABANDON_PROBABILITY, Scope.NETWORK, null, 1.0 / 3);
        assertThat(outcome.find(Fluid.CLEAR_TIME, A, null)).isEmpty();
    }

    @Test
    void aNetworkWithoutArrivalsDrainsToNothing() {
        Outcome outcome = solve(Network.builder()
                .station(Station.of("a", 5).withInitial(20), UNIT, null)
                .station("b", 1, UNIT)
                .customers()
                .routing("a", "b", 1)
                .build());
        assertRow(outcome, Fluid.CLEAR_TIME, A, null, 3);
        assertRow(outcome, Fluid.CLEAR_TIME, B, null, 20);
        assertRow(outcome, Metric.MEAN_NUMBER, Scope.NETWORK, null, 0);
    }

    @Test
    void aDelayFillsExponentially() {
        assertRow(solve(one(Station.UNLIMITED, 0, 7, null), 2.0), Metric.MEAN_NUMBER, A, 2.0, 7 * -Math.expm1(-2));
    }

    @Test
    void aLoadOfExactlyOneNeverClears() {
        Outcome steady = solve(one(1, 10, 1, null));
        assertRow(steady, Metric.MEAN_NUMBER, A, null, 10);
        assertThat(steady.find(Fluid.CLEAR_TIME, A, null)).isEmpty();
        assertThat(solve(one(1, 10, 1, patience(5, true))).find(Fluid.CLEAR_TIME, A, null))
                .isEmpty();
        assertRow(solve(one(1, 1e6, 1 - 1e-6, null)), Fluid.CLEAR_TIME, A, null, 1e12);
    }

    @Test
    void anOverloadHasAPathButNoLimit() {
        Network network = Network.builder()
                .station(Station.of("a", 1), UNIT, patience(10, false))
                .station("b", 1, Law.of(1.25, 1))
                .customers()
                .arrivals("a", Arrivals.of(3, 1))
                .routing("a", "b", 1)
                .build();
        assertThat(solve(network).status()).isEqualTo(Status.UNSTABLE);
        assertThat(solve(network).message()).contains("'b'", "1.25");
        Outcome outcome = solve(network, 1e9);
        assertRow(outcome, Metric.MEAN_NUMBER, B, 1e9, 2e8);
        assertRow(outcome, Metric.MEAN_NUMBER, A, null, 20);
        assertThat(outcome.find(Metric.MEAN_NUMBER, B, null)).isEmpty();
    }

    /** At one station, the work present falls at 1 - load whatever the order of service. */
    @Test
    void stepsThatShareAServerConserveWork() {
        Outcome outcome = solve(Network.builder()
                .station(Station.of("a", 1).withInitial(20), UNIT, null)
                .customers()
                .step("again", "a", Law.of(3, 1), null)
                .arrivals("a", Arrivals.of(0.2, 1))
                .route(List.of("a", "again"))
                .build());
        assertRow(outcome, Fluid.CLEAR_TIME, A, null, (10 * 4 + 10 * 3) / 0.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void singleServersFollowTheRegulatorMap(int seed) {
        Random random = new Random(seed * 7919L);
        int size = 4;
        double[][] reflection = new double[size][size];
        double[][] pull = new double[size][size];
        double[] start = new double[size];
        double[] rates = random.doubles(size, 0.5, 2).toArray();
        double[] drift = random.doubles(size, 0.05, 0.9).toArray();
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < size; j++) {
            start[j] = 20 * random.nextInt(3);
            pull[j][j] = 0.05 * random.nextInt(3);
            builder.station(
                    Station.of("s" + j, 1).withInitial(start[j]),
                    Law.of(1 / rates[j], 1),
                    pull[j][j] > 0 ? patience(1 / pull[j][j], true) : null);
            builder.customers().arrivals("s" + j, Arrivals.of(drift[j], 1));
        }
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                double share = 0.24 * random.nextDouble();
                builder.customers().routing("s" + j, "s" + i, share);
                reflection[i][j] = (i == j ? 1 : 0) - share;
                drift[i] -= reflection[i][j] * rates[j];
            }
        }
        double[] times = {0, 10, 40, 150};
        double[][] path = Arrays.stream(times)
                .mapToObj(t -> IntStream.range(0, size)
                        .mapToDouble(i -> start[i] + t * drift[i])
                        .toArray())
                .toArray(double[][]::new);
        Outcome outcome = solve(builder.build(), 0.0, 10.0, 40.0, 150.0);
        for (Regulator.Point point : new Regulator(reflection, pull).map(times, path)) {
            for (int j = 0; j < size; j++) {
                Scope scope = Scope.ofStation("s" + j);
                assertThat(outcome.find(Metric.MEAN_NUMBER, scope, point.time())
                                .orElseThrow()
                                .value())
                        .isCloseTo(point.level().get(j), within(1e-4));
                assertThat(outcome.find(Fluid.IDLE_TIME, scope, point.time())
                                        .orElseThrow()
                                        .value()
                                * rates[j])
                        .isCloseTo(point.pushing().get(j), within(1e-4));
            }
        }
    }

    /** Whatever the mix of pools, classes and patience, all that enters in the limit finishes or gives up. */
    @Test
    void randomNetworksSettleAndBalance() {
        for (int seed = 0; seed < Integer.getInteger("networks", 30); seed++) {
            Random random = new Random(seed * 7919L);
            NetworkBuilder builder = Network.builder();
            int[] pools = {1, 1, 2, 20, Station.UNLIMITED};
            for (int j = 0; j < 4; j++) {
                builder.station(
                        Station.of("s" + j, pools[random.nextInt(5)]).withInitial(50 * random.nextInt(2)), UNIT, null);
            }
            for (String name : List.of("x", "y")) {
                ClassBuilder customers =
                        builder.customers(name).arrivals("s0", Arrivals.of(0.1 + random.nextDouble(), 1));
                for (int j = 0; j < 4; j++) {
                    customers.step(
                            "s" + j,
                            "s" + j,
                            Law.of(Math.pow(10, 2 * random.nextDouble() - 1.3), 1),
                            random.nextInt(4) == 0
                                    ? null
                                    : patience(Math.pow(10, 3 * random.nextDouble() - 1), random.nextBoolean()));
                    customers.routing("s" + j, "s" + random.nextInt(4), 0.3).routing("s" + j, "s" + (j + 1) % 4, 0.6);
                }
            }
            Network network = builder.build();
            Outcome outcome = solve(network, 10.0);
            assertThat(outcome.status())
                    .as("seed %d: %s", seed, outcome.message())
                    .isEqualTo(Status.SOLVED);
            outcome.find(Metric.ABANDON_PROBABILITY, Scope.NETWORK, null)
                    .ifPresent(gone -> assertRow(
                            outcome,
                            Metric.THROUGHPUT,
                            Scope.NETWORK,
                            null,
                            network.traffic().totalOutside() * (1 - gone.value())));
        }
    }

    /** Reed and Ward (2004), Remark 1: with no negative drift, the limit is drift / pull. */
    @Test
    void aDiffusionFollowsItsDrift() {
        List<List<Double>> identity = List.of(List.of(1.0, 0.0), List.of(0.0, 1.0));
        Outcome outcome = solve(new Diffusion(List.of(2.0, -1.0), identity, identity, List.of(0.5, 0.0)), 3.0);
        assertRow(outcome, Metric.MEAN, Scope.ofStation("1"), 3.0, 4 * -Math.expm1(-1.5));
        assertRow(outcome, Metric.MEAN, Scope.ofStation("1"), null, 4);
        assertRow(outcome, Fluid.PUSHING, Scope.ofStation("2"), 3.0, 3);
    }

    @Test
    void saysWhenItCannotAnswer() {
        assertThat(solve(one(1, 0, 2, new Patience(Law.of(5, 0), false))).message())
                .contains("exponential patience", "'a'");
        Outcome spent = Fluid.of(Options.of(Map.of("max_work", 100)))
                .solve(one(1, 100, 0.5, patience(100, true)), Outputs.NONE);
        assertThat(spent.status()).isEqualTo(Status.EXHAUSTED);
    }
}
