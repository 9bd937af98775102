package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.BadInput;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.VerdictBasis;

/** Searches without a grid, on lines of M/M/c queues. Erlang C and a dynamic program over costs give the true optimum. */
class LocalSearchTest {
    private static final int MOST_SERVERS = 30;

    /** A line with one arrival in a unit of time. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Line(double[] means, int[] prices) {
        static Line random(int stations, long seed) {
            Random random = new Random(seed);
            return new Line(
                    random.doubles(stations, 0.5, 12).toArray(),
                    random.ints(stations, 1, 8).toArray());
        }

        String file(String plan) {
            return "parameters: {%s}\nstations: {%s}\narrivals: {s0: {rate: 1}}\nroute: [%s]\nplan: {choose: {%s}, cost: %s, %s}\n"
                    .formatted(
                            each(", ", i -> "n" + i + ": 20"),
                            each(", ", i -> "s" + i + ": {servers: n" + i + ", service: {mean: " + means[i] + "}}"),
                            each(", ", i -> "s" + i),
                            each(", ", i -> "n" + i + ": {from: 1, to: " + MOST_SERVERS + "}"),
                            each(" + ", i -> prices[i] + " * n" + i),
                            plan);
        }

        private String each(String separator, IntFunction<String> text) {
            return IntStream.range(0, means.length).mapToObj(text).collect(Collectors.joining(separator));
        }

        double sojourn(int station, int servers) {
            return servers <= means[station]
                    ? Double.POSITIVE_INFINITY
                    : means[station] * (1 + Plans.meanWait(servers, means[station]));
        }

        double sojourn(Decision.Plan plan) {
            return IntStream.range(0, means.length)
                    .mapToDouble(i -> sojourn(
                            i, plan.parameters().getOrDefault("n" + i, 0.0).intValue()))
                    .sum();
        }

        /** Returns the least mean sojourn for each budget. */
        double[] optimum() {
            double[] least = new double[Arrays.stream(prices).sum() * MOST_SERVERS];
            for (int i = 0; i < means.length; i++) {
                double[] before = least.clone();
                Arrays.fill(least, Double.POSITIVE_INFINITY);
                for (int servers = 1; servers <= MOST_SERVERS; servers++) {
                    double own = sojourn(i, servers);
                    for (int budget = servers * prices[i]; budget < least.length; budget++) {
                        least[budget] = Math.min(least[budget], before[budget - servers * prices[i]] + own);
                    }
                }
            }
            return least;
        }

        int cheapest(double limit) {
            double[] least = optimum();
            return IntStream.range(0, least.length)
                    .filter(budget -> least[budget] <= limit)
                    .findFirst()
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void findsTheCheapestAndTheBestForABudgetAmongTrillions(long seed) {
        Line line = Line.random(9, seed);
        double limit = (1 + 0.05 * seed) * Arrays.stream(line.means).sum();
        int cheapest = line.cheapest(limit);
        Decision decision = Plans.decide(line.file("targets: {metric: mean_sojourn, at_most: " + limit + "}"));
        assertThat(Plans.best(decision).cost()).isEqualTo(cheapest);
        assertThat(decision.optimality()).isEqualTo(Optimality.LOCAL);

        Decision spent = Plans.decide(line.file("budget: " + cheapest + ", minimize: {metric: mean_sojourn}"));
        assertThat(Plans.best(spent).objective()).isCloseTo(line.optimum()[cheapest], within(1e-8));
        assertThat(spent.frontier())
                .extracting(plan -> -line.sojourn(plan))
                .hasSizeGreaterThan(4)
                .isSorted();
    }

    /** At load 0.99 no run of this budget settles. The second machine is the bottleneck, so the money belongs there. */
    @Test
    void aSearchThatCannotAffordAProofStopsAndNamesItsFavourite() {
        Decision decision = Plans.decide("""
                parameters: {a: 0, b: 0, c: 0}
                stations:
                  one: {service: {mean: 0.5 - a / 1000, scv: 2}}
                  two: {service: {mean: 0.995 - b / 1000, scv: 2}}
                  three: {service: {mean: 0.5 - c / 1000, scv: 2}}
                arrivals: {one: {rate: 1, scv: 2}}
                route: [one, two, three]
                methods: {simulation: {events: 100000}}
                plan:
                  choose: {a: {from: 0, to: 99}, b: {from: 0, to: 99}, c: {from: 0, to: 99}}
                  cost: a + b + c
                  budget: 5
                  minimize: {metric: mean_sojourn}
                """);
        assertThat(decision.best()).isNull();
        assertThat(decision.plans())
                .filteredOn(plan -> plan.basis() == VerdictBasis.SIMULATION)
                .hasSize(3);
        assertThat(decision.notes()).anyMatch(note -> note.contains("nothing has proven, costs 5 and has b = 5, with"));
    }

    @Test
    void aTargetAtEachStationSizesEachAlone() {
        Line line = Line.random(8, 5);
        Decision decision = Plans.decide(line.file("targets: ["
                + line.each(", ", i -> "{metric: wait_cdf, station: s" + i + ", point: 0.5, at_least: 0.99}") + "]"));
        for (int i = 0; i < line.means.length; i++) {
            double mean = line.means[i];
            int fewest = IntStream.iterate((int) mean + 1, n -> n + 1)
                    .filter(n -> Plans.waitWithin(n, mean, 0.5 / mean) >= 0.99)
                    .findFirst()
                    .orElseThrow();
            assertThat(Plans.best(decision).parameters()).containsEntry("n" + i, (double) fewest);
        }
    }

    @Test
    void fewAffordablePlansAreAllSolvedAndTheBestIsProven() {
        Line line = new Line(new double[] {1.5, 2.5}, new int[] {2, 3});
        Decision decision = Plans.decide(line.file("budget: 21, minimize: {metric: mean_sojourn}"));
        assertThat(decision.optimality()).isEqualTo(Optimality.PROVEN);
        assertThat(Plans.best(decision).objective()).isCloseTo(line.optimum()[21], within(1e-9));
    }

    /** Without the constraint, 2 and 3 servers would do. */
    @ParameterizedTest
    @ValueSource(strings = {"grid", "local"})
    void constraintsHoldInEitherSearch(String search) {
        Line line = new Line(new double[] {1.5, 2.5}, new int[] {2, 3});
        Decision decision = Plans.decide(line.file("search: " + search
                + ", constraints: [n0 > n1, n0 + n1 == 9], targets: {metric: mean_sojourn, at_most: 20}"));
        assertThat(Plans.best(decision).parameters()).containsEntry("n0", 6.0).containsEntry("n1", 3.0);
    }

    @Test
    void aSearchOnSimulationAloneProvesItsPlanOnFreshRandomNumbers() {
        Line line = new Line(new double[] {1.5, 2.2}, new int[] {2, 3});
        Decision decision =
                Plans.decide(line.file("search: local, screen: false, targets: {metric: mean_sojourn, at_most: 4.7}"));
        Decision.Plan best = Plans.best(decision);
        assertThat(best.basis()).isEqualTo(VerdictBasis.SIMULATION);
        assertThat(best.looks()).isPositive();
        assertThat(line.sojourn(best)).isLessThan(4.7);
        assertThat(best.cost()).isEqualTo(line.cheapest(4.7));
    }

    @Test
    void aBudgetThatBuysNoStablePlanHasNoBest() {
        assertThat(Plans.decide(Line.random(6, 1).file("budget: 30, minimize: {metric: mean_sojourn}"))
                        .best())
                .isNull();
    }

    @Test
    void csvHasARowForEachPlan(@TempDir Path folder) {
        Path file = Cli.write(
                folder,
                "desk.yaml",
                Plans.pool(0.5, "choose: {agents: [1, 2]}, cost: agents, targets: {metric: mean_wait, at_most: 0.5}"));
        assertThat(Cli.ok("plan", file, "--format", "csv").lines().map(row -> row.substring(0, row.indexOf(',', 18))))
                .containsExactly("agents,cost,verdict", "1,1,fail,exact,false", "2,2,pass,exact,true");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minimize: {metric: mean_wait}, maximize: {metric: throughput} | not both",
                "minimize: {metric: mean_wait, at_most: 1} | unknown key 'at_most'",
                "minimize: {metric: mean_wait}, budget: n0 | same for every plan",
                "minimize: {metric: mean_wait}, search: grid | use local",
                "minimize: {metric: mean_wait}, decide: all | only a grid",
                "minimize: {metric: mean_wait}, constraints: [n0 + n1] | not one comparison",
                "minimize: {metric: mean_wait}, constraints: [n0 <= m1] | unknown parameter 'm1'",
                "minimize: {metric: mean_wait}, shrinkage: 0.3 | needs a roster",
                "targets: {metric: mean_wait, at_most: 1, every_period: true} | has no periods"
            })
    void aFaultIsNamed(String plan, String words) {
        assertThatThrownBy(() -> Plans.problem(Line.random(2, 1).file(plan)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(words);
    }
}
