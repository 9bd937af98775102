package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.jobs.plan.Plans.best;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.jobs.plan.problem.MetricScale;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.Evaluator;
import orthant.jobs.plan.selection.ErrorSpending;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.run.Progress;

/** Drives the search with made-up methods, whose truth and errors are known. Plan n has n agents and costs n. */
class SearchTest {
    private static final String PLAN =
            "choose: {agents: {from: 1, to: 12}}, cost: agents, targets: [{metric: mean_wait, at_most: 1}]";
    private static final PlanningProblem PROBLEM = Plans.problem(Plans.pool(0.1, PLAN));
    private static final TDistribution STUDENT = TDistribution.of(31);
    private static final double T95 = STUDENT.inverseSurvivalProbability(0.025);

    @Test
    void anApproximationNeverPassesAPlan() {
        Decision decision = decide(agents -> 0.01, (agents, precision) -> simulated(8.5 / agents, precision, 0));

        assertThat(best(decision).cost()).isEqualTo(9);
        assertThat(decision.plans())
                .filteredOn(plan -> plan.verdict() == Verdict.PASS)
                .allMatch(plan -> plan.basis() == VerdictBasis.SIMULATION);
    }

    @Test
    void plansRuledOutByAnApproximationAloneAreNamed() {
        Decision decision =
                decide(agents -> 8.5 / agents, (agents, precision) -> simulated(8.5 / agents, precision, 0));

        List<Decision.Plan> guessed = decision.plans().stream()
                .filter(plan -> plan.basis() == VerdictBasis.APPROXIMATION)
                .toList();
        assertThat(best(decision).cost()).isEqualTo(9);
        assertThat(guessed).isNotEmpty().allMatch(plan -> plan.verdict() == Verdict.FAIL && plan.cost() < 8.5 / 1.5);
        assertThat(decision.notes()).anyMatch(note -> note.contains("alone ruled out " + guessed.size()));
    }

    @Test
    void aHarshApproximationIsFoundOutAndOverruled() {
        for (double harshness : List.of(2.0, 5.0, 50.0)) {
            Decision decision = decide(
                    agents -> harshness * 2.5 / agents, (agents, precision) -> simulated(2.5 / agents, precision, 0));

            assertThat(best(decision).cost()).isEqualTo(3);
        }
    }

    @Test
    void aRunThatEndedTooSoonPassesNothing() {
        Decision decision = decide(
                agents -> 1,
                (agents, precision) -> Outcome.exhausted(
                        "too short", simulated(0.01, precision, 0).estimates(), List.of()));

        assertThat(decision.best()).isNull();
        assertThat(decision.notes()).anyMatch(note -> note.contains("12 plans stayed undecided"));
    }

    /**
     * Every plan misses by a hair, so every pass is wrong. Plain 95% intervals would pass one in most searches. At the
     * stated 5%, more than 20 of 200 has a chance of 0.001.
     */
    @Test
    void repeatedLooksAtManyPlansKeepTheStatedConfidence() {
        Random random = new Random(1);
        long wrong = IntStream.range(0, 200)
                .mapToObj(trial -> decide(
                        agents -> 1,
                        (agents, precision) -> simulated(
                                1 + 1e-9, precision, STUDENT.inverseCumulativeProbability(random.nextDouble()))))
                .filter(decision -> decision.best() != null)
                .count();

        assertThat(wrong).isLessThanOrEqualTo(20);
    }

    @Test
    void onlyTheCheapestUndecidedPlansSpendTheWholeBudget() {
        Decision decision = decide(
                agents -> 1,
                (agents, precision) -> precision >= 0.1
                        ? simulated(1, 0.1, 0)
                        : Outcome.exhausted("spent", simulated(1, 0.01, 0).estimates(), List.of()));

        assertThat(decision.plans().subList(0, 10)).allMatch(plan -> plan.looks() == 3);
        assertThat(decision.plans().subList(10, 12)).allMatch(plan -> plan.looks() == 1);
    }

    @Test
    void plansThatSeemToPassAreSettledBeforeDearerOnesAreTried() {
        Decision decision = decide(agents -> 1, (agents, precision) -> simulated(0.88, precision, 0));

        assertThat(best(decision).cost()).isEqualTo(1);
        assertThat(decision.plans()).filteredOn(plan -> plan.looks() > 0).hasSize(4);
    }

    @Test
    void theRisksOfAllRoundsAddUpToTheWhole() {
        ErrorSpending confidence = new ErrorSpending(0.9, 1);

        assertThat(IntStream.range(0, 1_000_000).mapToDouble(confidence::risk).sum())
                .isBetween(0.09999, 0.1);
    }

    @Test
    void widenedSharesStayShares() {
        assertThat(MetricScale.SHARE_WITHIN.stretch(0.99, 0.999, 5)).isBetween(0.999, 1.0);
        assertThat(MetricScale.SHARE_WITHIN.stretch(1, 0.999, 2)).isCloseTo(0.996, within(1e-4));
        assertThat(MetricScale.SHARE_WITHIN.stretch(1, 1, 2)).isEqualTo(1);
        assertThat(MetricScale.SHARE_BEYOND.stretch(0, 0, 2)).isZero();
        assertThat(MetricScale.SHARE_BEYOND.stretch(0.4, 1, 2)).isEqualTo(1);
        assertThat(MetricScale.SHARE_BEYOND.stretch(0.1, 0, 2)).isZero();
    }

    private interface Simulator {
        Outcome run(int agents, double precision);
    }

    private static Decision decide(IntToDoubleFunction approximation, Simulator simulator) {
        Evaluator evaluator = batch -> batch.stream()
                .flatMap(design -> IntStream.range(0, (int) design.size()).mapToObj(row -> {
                    int agents = (int) design.axes().get(0).row(row)[0];
                    return design.methods()
                            .get(0)
                            .options()
                            .find("precision")
                            .map(precision -> simulator.run(agents, Double.parseDouble(precision.text())))
                            .orElseGet(() -> solved(Figure.approximate(approximation.applyAsDouble(agents))));
                }))
                .toList();
        return new Planning(PROBLEM, evaluator, Progress.NONE).decision();
    }

    /** Returns an estimate that is off by some standard errors. */
    private static Outcome simulated(double truth, double precision, double errors) {
        double value = truth * Math.exp(errors * precision / T95);
        return solved(new Figure(value, value * Math.exp(-precision), value * Math.exp(precision), Kind.CONFIDENCE));
    }

    private static Outcome solved(Figure figure) {
        return Outcome.solved(List.of(new Estimate(Metric.MEAN_WAIT, Scope.NETWORK, figure)), List.of());
    }
}
