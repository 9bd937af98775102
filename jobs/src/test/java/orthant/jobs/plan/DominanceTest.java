package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.jobs.plan.Plans.best;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.Evaluator;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.print.DecisionPrinter;
import orthant.jobs.run.Progress;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;

/** Drives the search with no fast method, and a made-up simulator that is right to a thousandth. */
class DominanceTest {
    /** Two pools in line. The blanks are more keys for the second, the cost, the target and more keys for the plan. */
    private static final String LINE = """
            parameters: {a: 1, b: 1, pace: 1}
            stations:
              first: {servers: a, service: {mean: 1}}
              second: {servers: b, service: {mean: 1 / pace}%s}
            arrivals: {first: {rate: 4.5}}
            route: [first, second]
            plan:
              choose: {a: {from: 5, to: 16}, b: {from: 5, to: 16}, pace: [1, 2]}
              cost: %s
              targets: [{%s}]
              %s
            """;

    private static final String COST = "a + b + 30 * pace";
    private static final String WAIT = "metric: mean_wait, at_most: 0.01";

    /** By Burke's theorem each pool is M/M/c, so Erlang's formula gives its wait. */
    private static double meanWait(Map<String, Double> plan) {
        double pace = plan.get("pace");
        return Plans.meanWait(plan.get("a").intValue(), 4.5)
                + Plans.meanWait(plan.get("b").intValue(), 4.5 / pace) / pace;
    }

    @Test
    void theCheapestPlanIsFoundAndNoGoodOneIsRuledOut() {
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            double limit = Math.pow(10, -1 - 2 * random.nextDouble());
            String cost = "a + " + (1 + random.nextInt(4)) + " * b + " + random.nextInt(12) + " * pace";
            Decision decision = decide(
                    LINE.formatted("", cost, "metric: mean_wait, at_most: " + limit, ""), DominanceTest::meanWait);

            assertThat(best(decision).cost())
                    .isEqualTo(decision.plans().stream()
                            .filter(plan -> meanWait(plan.parameters()) <= limit)
                            .mapToDouble(Decision.Plan::cost)
                            .min()
                            .orElseThrow());
            assertThat(ruledOut(decision)).isNotEmpty().allSatisfy(plan -> {
                assertThat(meanWait(plan.parameters())).isGreaterThan(limit);
                assertThat(meanWait(plan.ruledOutBy())).isBetween(limit, meanWait(plan.parameters()));
                assertThat(plan.ruledOutBy())
                        .containsEntry("pace", plan.parameters().get("pace"));
            });
        }
    }

    @Test
    void itSavesMostLooksAndSaysWhatItRestsOn() {
        Decision decision = decide(LINE.formatted("", COST, WAIT, ""), DominanceTest::meanWait);
        Decision plain = decide(LINE.formatted("", COST, WAIT, "screen: false"), DominanceTest::meanWait);

        assertThat(best(decision).parameters()).isEqualTo(best(plain).parameters());
        assertThat(2 * simulated(decision)).isLessThan(simulated(plain));
        assertThat(ruledOut(plain)).isEmpty();
        long cheaper = ruledOut(decision).stream()
                .filter(plan -> plan.cost() < best(decision).cost())
                .count();
        StringWriter text = new StringWriter();
        new DecisionPrinter(new PrintWriter(text), decision).print();
        assertThat(text.toString())
                .contains("more servers ruled out " + cheaper + " cheaper plans", "Failures that also rule out");
    }

    @Test
    void aNetworkThatMoreServersHarmIsFoundOut() {
        Decision decision = decide(
                LINE.formatted("", COST, WAIT, ""),
                plan -> plan.get("a") == 16 || plan.get("b") == 16 ? 100 : meanWait(plan));

        assertThat(ruledOut(decision)).isEmpty();
        assertThat(best(decision).cost())
                .isEqualTo(best(decide(LINE.formatted("", COST, WAIT, "screen: false"), DominanceTest::meanWait))
                        .cost());
    }

    @Test
    void aTargetAtOneStationComparesOnlyPlansThatAreEqualAtTheOthers() {
        Decision decision = decide(LINE.formatted("", "100 - a - b", WAIT + ", station: second", ""), plan -> 1);

        assertThat(ruledOut(decision))
                .allSatisfy(plan -> assertThat(plan.ruledOutBy())
                        .containsEntry("a", plan.parameters().get("a")))
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ', patience: {mean: 1}' | metric: mean_wait, at_most: 0.01
            ', capacity: 20'        | metric: mean_sojourn, station: second, at_most: 0.01
            ', patience: {mean: 1}' | metric: mean_sojourn, station: second, detail: fate=served, at_most: 0.01
            ''                      | metric: mean_wait, at_least: 100
            ''                      | metric: mean_wait, at_least: 0.001, at_most: 0.01
            ''                      | metric: throughput, at_most: 0.01
            """)
    void nothingIsPresumedWhereFewerServersMayHelp(String keys, String target) {
        Decision decision = decide(LINE.formatted(keys, COST, target, ""), plan -> 1);

        assertThat(decision.plans()).allMatch(plan -> plan.basis() == VerdictBasis.SIMULATION);
    }

    @Test
    void aServiceLevelThatFailsRulesOutFewerServersAtItsStationAlone() {
        String target = "metric: service_level, station: second, point: 1, at_least: 0.8";
        Decision decision =
                decide(LINE.formatted(", patience: {mean: 1}", "100 - a - b", target, ""), plan -> plan.get("b") / 30);

        assertThat(ruledOut(decision)).isNotEmpty().allSatisfy(plan -> {
            assertThat(plan.ruledOutBy().get("b"))
                    .isGreaterThan(plan.parameters().get("b"));
            assertThat(plan.ruledOutBy()).containsEntry("a", plan.parameters().get("a"));
        });
    }

    /** More servers at the first pool let a closed class flood the second. */
    @Test
    void nothingIsPresumedWithAClosedClass() {
        String classes = """
                classes:
                  open: {arrivals: {first: {rate: 4.5}}, route: [first, second]}
                  closed: {population: 20, route: [first, second]}
                """;
        String text = LINE.formatted("", COST, WAIT, "").replaceFirst("arrivals: .*\nroute: .*\n", classes);

        assertThat(decide(text, plan -> 1).plans()).allMatch(plan -> plan.basis() == VerdictBasis.SIMULATION);
    }

    private static List<Decision.Plan> ruledOut(Decision decision) {
        return decision.plans().stream()
                .filter(plan -> plan.basis() == VerdictBasis.FEWER_SERVERS)
                .toList();
    }

    private static long simulated(Decision decision) {
        return decision.plans().stream().filter(plan -> plan.looks() > 0).count();
    }

    private static Decision decide(String text, ToDoubleFunction<Map<String, Double>> truth) {
        PlanningProblem problem = Plans.problem(text);
        Target target = problem.targets().get(0);
        Evaluator evaluator = batch -> {
            Study study = new Study(problem.study(), batch);
            return LongStream.range(0, study.size())
                    .mapToObj(study::scenario)
                    .map(scenario -> {
                        if (scenario.design().methods().get(0).label().equals("auto")) {
                            return Outcome.without(Status.REFUSED, "not covered");
                        }
                        double value = truth.applyAsDouble(scenario.values().all());
                        Figure figure = new Figure(value, 0.999 * value, 1.001 * value, Kind.CONFIDENCE);
                        return Outcome.solved(
                                List.of(new Estimate(target.metric(), target.scope(), target.point(), figure)),
                                List.of());
                    })
                    .toList();
        };
        return new Planning(problem, evaluator, Progress.NONE).decision();
    }
}
