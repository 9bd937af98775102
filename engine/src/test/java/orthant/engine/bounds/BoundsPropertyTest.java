package orthant.engine.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.bounds.Networks.cdf;
import static orthant.engine.bounds.Networks.solve;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.bounds.tagged.ChainSize;
import orthant.engine.bounds.tagged.OrderedQueues;
import orthant.engine.bounds.tagged.TaggedChain;
import orthant.engine.bounds.tagged.TaggedInfluence;
import orthant.engine.bounds.tagged.TaggedRoute;
import orthant.engine.bounds.tagged.Truncation;
import orthant.engine.markov.PassageBounds;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/** Random small networks, open and closed, with pools, delays, feedback and several entries. */
class BoundsPropertyTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("networks", 25));
    }

    private static Network network(int seed, int largest, double load) {
        return Networks.random(new Random(7919L * seed + 1), 1 + seed % largest, seed % 5 == 4, load);
    }

    static Outputs around(Network network) {
        double mean = solve(network, Outputs.NONE, Map.of()).value(Metric.MEAN_SOJOURN, Scope.NETWORK);
        return new Outputs(
                List.of(0.0, 0.1 * mean, 0.5 * mean, mean, 2 * mean, 5 * mean), List.of(0.5, 0.95), List.of());
    }

    private static void assertAgree(Outcome one, Outcome other) {
        assertThat(one.status()).as(one.message()).isEqualTo(Status.SOLVED);
        assertThat(other.status()).as(other.message()).isEqualTo(Status.SOLVED);
        assertThat(other.estimates()).hasSameSizeAs(one.estimates());
        for (Estimate row : one.estimates()) {
            Figure theirs = other.find(row.metric(), row.scope(), row.point()).orElseThrow();
            assertThat(row.figure().lower()).as("%s", row).isLessThanOrEqualTo(theirs.upper() + 1e-12);
            assertThat(row.figure().upper()).as("%s", row).isGreaterThanOrEqualTo(theirs.lower() - 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void boundsAreOrderedAndMonotoneAndTightenWithTheGap(int seed) {
        Network network = network(seed, 3, 0.55);
        Outputs outputs = around(network);
        Outcome coarse = solve(network, outputs, Map.of("gap", 1e-2));
        Outcome fine = solve(network, outputs, Map.of("gap", 1e-4));
        assertAgree(coarse, fine);
        Map.of(1e-2, coarse, 1e-4, fine).forEach((gap, outcome) -> {
            List<Figure> curve = outputs.times().stream()
                    .map(time -> cdf(outcome, Scope.NETWORK, time))
                    .toList();
            assertThat(curve)
                    .allSatisfy(
                            point -> assertThat(point.upper() - point.lower()).isBetween(0.0, gap));
            assertThat(curve.stream().map(Figure::lower).toList()).isSorted();
            assertThat(curve.stream().map(Figure::upper).toList()).isSorted();
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void exactLawsAndDroppedStatesAgreeWithTheFullChain(int seed) {
        Network network = network(seed, 4, 0.3);
        Outputs outputs = around(network);
        assertAgree(
                solve(network, outputs, Map.of("gap", 1e-4)),
                solve(network, outputs, Map.of("gap", 1e-4, "shortcuts", false)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shortcutsHoldForClassesOnFixedRoutes(int seed) {
        Network network = Networks.routed(new Random(7919L * seed + 1), 3 + seed % 2, 0.08);
        Outputs outputs = new Outputs(around(network).times(), List.of(), List.of());
        assertAgree(
                solve(network, outputs, Map.of("gap", 1e-3)),
                solve(network, outputs, Map.of("gap", 1e-3, "shortcuts", false)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void splittingOffThoseWhoNeverLoopBackMatchesTheFullChain(int seed) {
        Random random = new Random(31L * seed + 7);
        Network network = Networks.stations(
                        0.5 + random.nextDouble(), 0.5 + random.nextDouble(), 0.5 + random.nextDouble())
                .customers()
                .arrivals("s0", Arrivals.of(0.08, 1))
                .routing("s0", "s1", 0.9)
                .routing("s1", "s2", 0.8)
                .routing("s1", "s" + seed % 2, 0.1)
                .routing("s2", "s" + seed % 3, 0.1 + 0.2 * random.nextDouble())
                .build();
        Outputs outputs = around(network);
        Outcome split = solve(network, outputs, Map.of("gap", 1e-7));
        assertThat(split.status()).isEqualTo(Status.SOLVED);
        assertThat(split.notes()).anyMatch(note -> note.contains("never loop back"));
        assertAgree(split, solve(network, outputs, Map.of("gap", 1e-7, "shortcuts", false)));
    }

    /** A closed network needs no truncation, so the slightest overtaking that the shortcuts overlook would show. */
    @Test
    void shortcutsMatchClosedNetworksToEightDigits() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        Outputs outputs = Networks.times(2.0, 6.0);
        for (int seed : IntStream.range(0, 8 * (int) seeds().count()).toArray()) {
            Network network = Networks.random(new Random(7919L * seed + 5), 3 + seed % 4, true, 0);
            Outcome outcome = solve(network, outputs, Map.of("gap", 1e-8));
            assertAgree(outcome, solve(network, outputs, Map.of("gap", 1e-8, "shortcuts", false)));
            kinds.add(cdf(outcome, Scope.NETWORK, 2).kind());
        }
        assertThat(kinds).containsExactly(Kind.EXACT, Kind.BOUNDS);
    }

    /** The two builders share no code for transitions, so they check each other state for state. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theKernelMatchesAChainListedCustomerByCustomer(int seed) {
        JacksonNetwork jackson = new JacksonNetwork(network(seed, 4, 0.5));
        ProductFormLaw stationary = new ProductFormLaw(jackson);
        TaggedRoute route = TaggedRoute.of(jackson, stationary, new TaggedInfluence(jackson), 0, false)
                .orElseThrow();
        Truncation level = new Truncation.Level(stationary, 4.321);
        WorkBudget budget = new WorkBudget(1_000_000, 1e9);
        PassageBounds kernel = PassageBounds.runOut(
                new TaggedChain(route, level, ChainSize.of(route, level, budget).orElseThrow()), 1e-13, budget);
        PassageBounds listed = PassageBounds.runOut(
                new OrderedQueues(route, level, 1_000_000).build().orElseThrow().randomize(0), 1e-13, budget);
        for (double time : List.of(0.3, 1.0, 4.0, 20.0)) {
            assertThat(kernel.arrivedBy(time)).isCloseTo(listed.arrivedBy(time), within(1e-11));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theAreaAboveTheCurveIsTheMeanOfLittlesLaw(int seed) {
        assertArea(network(seed, 3, 0.4), Scope.NETWORK, 1e-6, 1e-4);
    }

    /** Integrates by Simpson's rule in the square root of the time, which crowds the points near zero. */
    static void assertArea(Network network, Scope scope, double gap, double tolerance) {
        double mean = solve(network, Outputs.NONE, Map.of()).value(Metric.MEAN_SOJOURN, scope);
        int points = 160;
        double step = Math.sqrt(40 * mean) / points;
        List<Double> times = IntStream.rangeClosed(0, points)
                .mapToObj(i -> i * step * i * step)
                .toList();
        Outcome outcome = solve(network, new Outputs(times, List.of(), List.of()), Map.of("gap", gap));
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
        double area = 0;
        for (int i = 1; i < points; i++) {
            area += (i % 2 == 1 ? 4 : 2)
                    * step
                    / 3
                    * 2
                    * i
                    * step
                    * (1 - cdf(outcome, scope, times.get(i)).value());
        }
        assertThat(area).isCloseTo(mean, within(tolerance * mean));
    }
}
