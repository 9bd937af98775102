package orthant.engine.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.bounds.Networks.assertHolds;
import static orthant.engine.bounds.Networks.cdf;
import static orthant.engine.bounds.Networks.line;
import static orthant.engine.bounds.Networks.solve;
import static orthant.engine.bounds.Networks.stations;
import static orthant.engine.bounds.Networks.times;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.bounds.tagged.ChainSize;
import orthant.engine.bounds.tagged.TaggedChain;
import orthant.engine.bounds.tagged.TaggedInfluence;
import orthant.engine.bounds.tagged.TaggedRoute;
import orthant.engine.bounds.tagged.Truncation;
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
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

class BoundsTest {
    private static final Law UNIT = Law.of(1, 1);

    private static double[] equalMeans(int stations, double mean) {
        double[] means = new double[stations];
        Arrays.fill(means, mean);
        return means;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 60, 1500})
    void aLineOfEqualStationsHasAnErlangLaw(int size) {
        GammaDistribution erlang = GammaDistribution.of(size, 4);
        double mean = 4.0 * size;
        Outcome outcome = solve(
                line(1, 0, equalMeans(size, 0.8)),
                new Outputs(List.of(mean), List.of(0.01, 1 - 1e-10), List.of()),
                Map.of());
        assertThat(cdf(outcome, Scope.NETWORK, mean).kind()).isEqualTo(Kind.EXACT);
        assertThat(cdf(outcome, Scope.NETWORK, mean).value())
                .isCloseTo(erlang.cumulativeProbability(mean), within(1e-11));
        for (double share : List.of(0.01, 1 - 1e-10)) {
            assertThat(outcome.find(Metric.SOJOURN_QUANTILE, Scope.NETWORK, share)
                            .orElseThrow()
                            .value())
                    .isCloseTo(erlang.inverseSurvivalProbability(1 - share), withinPercentage(1e-7));
        }
    }

    @Test
    void nearlyEqualRatesLoseNoDigits() {
        Outcome outcome = solve(line(1, 0, 0.5, 0.5 + 1e-13, 0.5 - 1e-13), times(3.0), Map.of());
        assertThat(cdf(outcome, Scope.NETWORK, 3).value()).isCloseTo(1 - 8.5 * Math.exp(-3), within(1e-12));
    }

    @Test
    void ratesTwelveOrdersApartKeepTheirExactLaw() {
        Figure figure = cdf(solve(line(0.5, 0, 1e-12, 1), times(2.0), Map.of()), Scope.NETWORK, 2);
        double fast = 1e12 - 0.5;
        assertThat(figure.kind()).isEqualTo(Kind.EXACT);
        assertThat(figure.value()).isCloseTo(1 - Math.exp(-1) * fast / (fast - 0.5), within(1e-14));
    }

    /** M/M/2 at load 1/2: a third wait, at the very rate of the service, so the stay mixes Erlang 1 and 2. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPoolHasItsClosedForm(boolean shortcuts) {
        Network pool = Network.builder()
                .station("desk", 2, UNIT)
                .customers()
                .arrivals("desk", Arrivals.of(1, 1))
                .build();
        Outcome outcome = solve(
                pool, new Outputs(List.of(2.0), List.of(0.5), List.of()), Map.of("gap", 1e-8, "shortcuts", shortcuts));
        double truth = 1 - Math.exp(-2) * (1 + 2.0 / 3);
        Scope desk = Scope.ofStation("desk");
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertHolds(cdf(outcome, Scope.NETWORK, 2), truth, 1e-14);
        assertHolds(cdf(outcome, desk, 2), truth, 1e-14);
        assertHolds(outcome.find(Metric.WAIT_CDF, desk, 2.0).orElseThrow(), 1 - Math.exp(-2) / 3, 1e-14);
        assertThat(outcome.find(Metric.WAIT_QUANTILE, desk, 0.5)).contains(Figure.exact(0));
    }

    /** Takacs (1963): in M/M/1 with feedback, the variance of the whole sojourn has a closed form. */
    @Test
    void feedbackHasTheVarianceOfTakacs() {
        double arrival = 0.3;
        double back = 0.5;
        double step = 0.25;
        List<Double> times = IntStream.range(0, 1000).mapToObj(i -> i * step).toList();
        Outcome outcome = solve(line(arrival, back, 1), new Outputs(times, List.of(), List.of()), Map.of("gap", 1e-9));
        double second = 0;
        for (int i = 1; i < times.size(); i++) {
            second += (i % 2 == 1 ? 4 : 2)
                    * step
                    / 3
                    * 2
                    * times.get(i)
                    * (1 - cdf(outcome, Scope.NETWORK, times.get(i)).value());
        }
        double mean = 1 / (1 - back - arrival);
        double variance = mean * mean * (1 - back * back + arrival * back) / (1 - back * back - arrival * back);
        assertThat(second - mean * mean).isCloseTo(variance, withinPercentage(1e-3));
    }

    /** Simon and Foley's network: a customer on the long way can be overtaken, so no exact law may be claimed. */
    @Test
    void aBypassGetsBoundsAndNotAnExactLaw() {
        Network bypass = stations(0.5, 1, 0.5)
                .customers()
                .arrivals("s0", Arrivals.of(1, 1))
                .routing("s0", "s1", 0.5)
                .routing("s0", "s2", 0.5)
                .routing("s1", "s2", 1)
                .build();
        assertThat(cdf(solve(bypass, times(3.0), Map.of()), Scope.NETWORK, 3).kind())
                .isEqualTo(Kind.BOUNDS);
    }

    @Test
    void anotherClassCanCarryAnInfluencePastTheTaggedCustomer() {
        NetworkBuilder builder = stations(0.3, 0.6, 0.3);
        builder.customers("long").arrivals("s0", Arrivals.of(0.3, 1)).route(List.of("s0", "s1", "s2"));
        builder.customers("short").arrivals("s0", Arrivals.of(0.3, 1)).route(List.of("s0", "s2"));
        Outcome outcome = solve(builder.build(), times(1.0), Map.of());
        assertThat(cdf(outcome, Scope.ofClass("long"), 1).kind()).isEqualTo(Kind.BOUNDS);
        double spare = 1 / 0.3 - 0.6;
        assertThat(cdf(outcome, Scope.ofClass("short"), 1).value())
                .isCloseTo(1 - Math.exp(-spare) * (1 + spare), within(1e-13));
        // Drawing the route on entry, or on leaving the first station, is one and the same network.
        Network drawn = stations(0.3, 0.6, 0.3)
                .customers()
                .arrivals("s0", Arrivals.of(0.6, 1))
                .routing("s0", "s1", 0.5)
                .routing("s0", "s2", 0.5)
                .routing("s1", "s2", 1)
                .build();
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertHolds(
                cdf(outcome, Scope.NETWORK, 1),
                cdf(solve(drawn, times(1.0), Map.of("gap", 1e-8)), Scope.NETWORK, 1)
                        .value(),
                1e-8);
    }

    @Test
    void aRouteThatReturnsNeedsTheOrderOfTheQueue() {
        Network twice = Network.builder()
                .station("a", 2, Law.of(0.2, 1))
                .station("b", Station.UNLIMITED, Law.of(0.1, 1))
                .customers()
                .arrivals("a", Arrivals.of(0.5, 1))
                .route(List.of("a", "b", "a"))
                .build();
        assertThat(solve(twice, times(1.0), Map.of()).notes()).anyMatch(note -> note.contains("their order"));
        BoundsPropertyTest.assertArea(twice, Scope.NETWORK, 1e-6, 1e-4);
        Network closed = stations(0.5, 1)
                .customers()
                .population(4, "s0")
                .route(List.of("s0", "s1", "s1"))
                .build();
        BoundsPropertyTest.assertArea(closed, Scope.NETWORK, 1e-6, 1e-4);
    }

    @Test
    void eachEntryHasItsOwnRows() {
        Network network = stations(0.5, 0.25)
                .customers()
                .arrivals("s0", Arrivals.of(1, 1))
                .arrivals("s1", Arrivals.of(2, 1))
                .routing("s0", "s1", 1)
                .build();
        Outcome outcome = solve(network, times(1.0), Map.of());
        double first = 1 - 2 * Math.exp(-1);
        double second = 1 - Math.exp(-1);
        assertHolds(cdf(outcome, Scope.NETWORK.withDetail("entry=s0"), 1), first, 1e-14);
        assertHolds(cdf(outcome, Scope.NETWORK.withDetail("entry=s1"), 1), second, 1e-14);
        assertHolds(cdf(outcome, Scope.NETWORK, 1), (first + 2 * second) / 3, 1e-14);
        assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK.withDetail("entry=s0")))
                .isCloseTo(2, within(1e-14));
    }

    /** In a ring of d equal stations, the N - 1 others and the d own services make N + d - 1 equal phases. */
    @ParameterizedTest
    @CsvSource({"1, 3, true", "2, 4, true", "2, 4, false", "4, 9, false", "6, 400, true"})
    void aBalancedRingHasAnErlangCycle(int size, int population, boolean shortcuts) {
        List<String> ring = IntStream.range(0, size).mapToObj(j -> "s" + j).toList();
        Network network = stations(equalMeans(size, 0.5))
                .customers()
                .population(population, "s0")
                .route(ring)
                .build();
        double mean = 0.5 * (population + size - 1);
        Outcome outcome = solve(network, times(mean), Map.of("gap", 1e-8, "shortcuts", shortcuts));
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertThat(cdf(outcome, Scope.NETWORK, mean).kind()).isEqualTo(shortcuts ? Kind.EXACT : Kind.BOUNDS);
        assertHolds(
                cdf(outcome, Scope.NETWORK, mean),
                GammaDistribution.of(population + size - 1, 0.5).cumulativeProbability(mean),
                1e-11);
        assertThat(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK)).isCloseTo(mean, withinPercentage(1e-9));
        BoundsPropertyTest.assertArea(network, Scope.ofStation("s0"), 1e-6, 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"max_states, 1", "max_states, 300", "max_work, 1", "max_work, 1e6"})
    void aSpentBudgetLeavesWiderBoundsThatStillHold(String option, double limit) {
        Network network = line(0.5, 0.3, 1, 0.8);
        Outputs outputs = new Outputs(List.of(8.0), List.of(0.999), List.of());
        Outcome tight = solve(network, outputs, Map.of("gap", 1e-6));
        Outcome spent = solve(network, outputs, Map.of(option, limit));
        assertThat(spent.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(spent.message()).contains("max_states");
        for (Estimate row : tight.estimates()) {
            assertHolds(
                    spent.find(row.metric(), row.scope(), row.point()).orElseThrow(), row.value(), 1e-6 * row.value());
        }
    }

    @Test
    void hopelessModelsEndWithinTheirBudget() {
        for (Network network : List.of(
                line(0.69, 0.3, equalMeans(12, 1)), line(0.5, 0.3, equalMeans(300, 1)), line(0.5 - 1e-10, 0.5, 1))) {
            Outcome outcome =
                    solve(network, new Outputs(List.of(50.0), List.of(0.9), List.of()), Map.of("max_work", 1e8));
            assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.EXHAUSTED);
        }
    }

    @Test
    void aDelayTooCrowdedToTableLosesEverything() {
        Network network = stations(1e-13)
                .station("rest", Station.UNLIMITED, UNIT)
                .customers()
                .arrivals("s0", Arrivals.of(1e12, 1))
                .routing("s0", "rest", 1)
                .routing("rest", "s0", 0.3)
                .build();
        Outcome outcome = solve(network, times(2.0), Map.of());
        // Only the exponential law of those who pass once is left.
        assertThat(cdf(outcome, Scope.NETWORK, 2).lower()).isCloseTo(-0.7 * Math.expm1(-2), within(1e-8));
        assertThat(cdf(outcome, Scope.NETWORK, 2).upper()).isCloseTo(0.3 - 0.7 * Math.expm1(-2), within(1e-8));
        assertThat(outcome.notes().get(0)).endsWith("initial loss 1, terminal loss 1");
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"3, 0.8, 0.001", "4, 0.7, 0.01"})
    void theDefaultBudgetReachesBusyLinesWithRework(int size, double load, double gap) {
        Outcome outcome = solve(line(0.7 * load, 0.3, equalMeans(size, 1)), times(1e30), Map.of("gap", gap));
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.SOLVED);
    }

    @Test
    void theFootprintCoversWhatIsAllocated() {
        JacksonNetwork jackson = new JacksonNetwork(line(0.56, 0.3, 1, 1, 1));
        ProductFormLaw stationary = new ProductFormLaw(jackson);
        TaggedRoute route = TaggedRoute.of(jackson, stationary, new TaggedInfluence(jackson), 0, true)
                .orElseThrow();
        Truncation level = new Truncation.Level(stationary, 9);
        ChainSize chainSize =
                ChainSize.of(route, level, new WorkBudget(1_000_000, 1e9)).orElseThrow();
        assertThat((double) new TaggedChain(route, level, chainSize).bytes())
                .isBetween(0.9 * chainSize.bytes(), chainSize.bytes());
        assertThat(chainSize.bytes() / (double) chainSize.states()).isLessThan(24);
        assertThat(ChainSize.of(route, level, new WorkBudget(chainSize.states() - 1, 1e9)))
                .isEmpty();
    }

    @Test
    void refusesWhatIsNotMarkovWithProductForm() {
        Network gamma = Network.builder()
                .station("oven", 1, Law.of(1, 0.5))
                .customers()
                .arrivals("oven", Arrivals.of(0.5, 1))
                .build();
        Network lognormal = Network.builder()
                .station("oven", 1, new Law.Lognormal(1, 1))
                .customers()
                .arrivals("oven", Arrivals.of(0.5, 1))
                .build();
        Network regular = Network.builder()
                .station("oven", 1, UNIT)
                .customers()
                .arrivals("oven", Arrivals.of(0.5, 0))
                .build();
        Network unequal = Network.builder()
                .station("oven", 1, UNIT)
                .customers()
                .step("again", "oven", Law.of(2, 1), null)
                .arrivals("oven", Arrivals.of(0.1, 1))
                .route(List.of("oven", "again"))
                .build();
        for (Network network : List.of(gamma, lognormal, regular, unequal)) {
            Outcome outcome = solve(network, times(1.0), Map.of());
            assertThat(outcome.status()).isEqualTo(Status.REFUSED);
            assertThat(outcome.message()).contains("'oven'");
        }
    }
}
