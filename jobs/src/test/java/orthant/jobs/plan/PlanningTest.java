package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.jobs.plan.Plans.best;
import static orthant.jobs.plan.Plans.decide;
import static orthant.jobs.plan.Plans.pool;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.Json;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.LocalEvaluator;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.run.Progress;

class PlanningTest {
    private static final String AGENTS = "choose: {agents: {from: 1, to: 16}}, cost: 2 * agents, ";

    @Test
    void aClosedFormDecidesWithoutSimulation() {
        Decision decision = decide(pool(8, AGENTS + "targets: [{metric: mean_wait, at_most: 0.1}]"));

        assertThat(Plans.meanWait(10, 8)).isGreaterThan(0.1);
        assertThat(Plans.meanWait(11, 8)).isLessThan(0.1);
        assertThat(best(decision).parameters()).containsExactly(Map.entry("agents", 11.0));
        assertThat(best(decision).basis()).isEqualTo(VerdictBasis.EXACT);
        assertThat(decision.runnersUp()).extracting(Decision.Plan::cost).containsExactly(24.0, 26.0, 28.0);
        assertThat(decision.plans()).allMatch(plan -> plan.looks() == 0);
        assertThat(decision.plans().subList(0, 8))
                .allMatch(plan -> plan.basis() == VerdictBasis.UNSTABLE && plan.verdict() == Verdict.FAIL);
        assertThat(decision.frontier()).extracting(Decision.Plan::cost).startsWith(18.0, 20.0, 22.0, 24.0);
        Decision.Gain gain = decision.oneMoreServer().get(0);
        assertThat(gain.cost()).isEqualTo(2);
        assertThat(gain.changes().get(0).value())
                .isCloseTo(Plans.meanWait(12, 8) - Plans.meanWait(11, 8), within(1e-12));
    }

    @Test
    void simulatedVerdictsAgreeWithErlangsFormula() {
        Random random = new Random(1);
        for (int trial = 0; trial < 6; trial++) {
            double rate = 1 + 7 * random.nextDouble();
            double wait = 0.02 + 0.3 * random.nextDouble();
            double share = 0.7 + 0.28 * random.nextDouble();
            Decision decision = decide(pool(
                            rate,
                            AGENTS + "screen: false, runners_up: 1, targets: [{metric: mean_wait, at_most: " + wait
                                    + "}, {metric: wait_cdf, station: desk, point: 0.25, at_least: " + share + "}]")
                    + "methods: {simulation: {events: 2000000}}");

            for (Decision.Plan plan : decision.plans()) {
                int agents = (int) plan.cost() / 2;
                boolean meets = agents > rate
                        && Plans.meanWait(agents, rate) <= wait
                        && Plans.waitWithin(agents, rate, 0.25) >= share;
                assertThat(plan.verdict()).as(plan.toString()).isNotEqualTo(meets ? Verdict.FAIL : Verdict.PASS);
            }
            assertThat(best(decision).basis()).isEqualTo(VerdictBasis.SIMULATION);
        }
    }

    @Test
    void pairedRunsMeasureWhatOneMoreServerBuys() {
        Decision decision = decide(pool(4, AGENTS + "screen: false, targets: [{metric: mean_wait, at_most: 0.2}]"));

        assertThat(best(decision).cost()).isEqualTo(12);
        Decision.Change change = decision.oneMoreServer().get(0).changes().get(0);
        double truth = Plans.meanWait(7, 4) - Plans.meanWait(6, 4);
        assertThat(truth).isBetween(change.lower(), change.upper());
        assertThat(change.value()).isCloseTo(truth, withinPercentage(10));
    }

    @Test
    void aPlanOnTheLimitStaysUndecidedAndIsNamed() {
        Decision decision =
                decide(pool(0.5, AGENTS + "screen: false, targets: [{metric: wait_probability, at_most: 0.5}]")
                        + "methods: {simulation: {events: 500000}}");

        assertThat(decision.plans().get(0).verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(best(decision).cost()).isEqualTo(4);
        assertThat(decision.notes()).anyMatch(note -> note.startsWith("1 cheaper plan stayed undecided"));
    }

    /** The sojourn in M/M/1 is exponential, here with mean 10, so its 0.999 quantile is 69.08. */
    @Test
    void aRunTooShortForTheTailPassesNothing() {
        for (int seed = 1; seed <= 20; seed++) {
            Decision decision = decide(pool(
                            0.9,
                            "choose: {agents: [1]}, cost: agents, screen: false,"
                                    + " targets: [{metric: sojourn_quantile, point: 0.999, at_most: 66}]")
                    + "methods: {simulation: {events: 250000, seed: " + seed + "}}");

            assertThat(decision.best()).isNull();
        }
    }

    /** 5.003% take over 100, so the 0.95 quantile is over 100 too, though a run may well see it under 2. */
    @Test
    void aQuantileAtAGapInTheLawIsJudgedByItsShare() {
        Decision decision = decide("""
                parameters: {agents: 2}
                stations:
                  desk: {servers: agents, service: {mean: 1, scv: 0}}
                  lab: {servers: infinite, service: {mean: 100, scv: 0}}
                arrivals: {desk: {rate: 0.5}}
                routing: {desk: {lab: 0.05003}}
                methods: {simulation: {seed: 4440, events: 250000}}
                plan:
                  choose: {agents: [2]}
                  cost: agents
                  screen: false
                  confidence: 0.9999
                  targets: [{metric: sojourn_quantile, point: 0.95, at_most: 50}]
                """);

        assertThat(decision.plans().get(0).verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    /** By Erlang's formula 28% wait with six agents and 14% with seven, so only then do 80% wait for no time at all. */
    @Test
    void aQuantileMayBeHeldToZero() {
        Decision decision =
                decide(pool(4, AGENTS + "screen: false, targets: [{metric: wait_quantile, point: 0.8, at_most: 0}]"));

        assertThat(best(decision).cost()).isEqualTo(14);
    }

    /** The rare class's service alone takes 10 on average. */
    @Test
    void aHandfulOfARareClassPassesNothing() {
        for (int seed = 31; seed <= 40; seed++) {
            Decision decision = decide("""
                    parameters: {agents: 3}
                    stations: {desk: {servers: agents, service: {mean: 1}}}
                    classes:
                      usual: {arrivals: {desk: {rate: 1}}}
                      rare: {steps: {desk: {service: {mean: 10}}}, arrivals: {desk: {rate: 0.00004}}}
                    methods: {simulation: {seed: %d, events: 250000}}
                    plan:
                      choose: {agents: [3]}
                      cost: agents
                      targets: [{metric: mean_sojourn, customer_class: rare, at_most: 8}]
                    """.formatted(seed));

            assertThat(decision.best()).isNull();
        }
    }

    /** One arrival an hour takes 2.5 hours. Before hour 24 come 23; one agent finishes 9, two 17, and three 21. */
    @Test
    void aSingleDayCanLimitThoseStillInside() {
        Decision decision = decide("""
                parameters: {agents: 1}
                stations: {desk: {servers: agents, service: {mean: 2.5, scv: 0}}}
                arrivals: {desk: {rate: 1, scv: 0}}
                methods: {simulation: {horizon: 24}}
                plan: {choose: {agents: [1, 2, 3]}, cost: agents, targets: [{metric: still_inside, at_most: 3}]}
                """);

        assertThat(decision.plans())
                .extracting(plan -> plan.estimates().get(0).value())
                .containsExactly(14.0, 6.0, 2.0);
        assertThat(best(decision).cost()).isEqualTo(3);
    }

    /** Erlang's B formula for an offered load of 2 gives 1.91e-4 with nine lines, and 3.82e-5 with ten. */
    @Test
    void whatOneMoreServerBuysIsMeasuredEvenIfItIsRare() {
        Decision decision = decide("""
                parameters: {lines: 9}
                stations: {trunk: {servers: lines, capacity: lines, service: {mean: 1}}}
                arrivals: {trunk: {rate: 2}}
                plan: {choose: {lines: [9]}, cost: lines, screen: false, targets: [{metric: loss_probability, at_most: 0.001}]}
                """);

        Decision.Change change = decision.oneMoreServer().get(0).changes().get(0);
        assertThat(3.82e-5 - 1.91e-4).isBetween(change.lower(), change.upper());
        assertThat(change.upper()).isNegative();
    }

    @Test
    void anExactFigureOnTheLimitPasses() {
        Decision decision = decide(pool(2.1, AGENTS + "targets: [{metric: utilization, station: desk, at_most: 0.7}]"));

        assertThat(2.1 / 3).isGreaterThan(0.7);
        assertThat(best(decision).cost()).isEqualTo(6);
    }

    @Test
    void noPlanPassesATargetOutOfReach() {
        Decision decision = decide(pool(2, AGENTS + "targets: [{metric: mean_sojourn, at_most: 0.9}]"));

        assertThat(decision.best()).isNull();
        assertThat(decision.plans()).allMatch(plan -> plan.verdict() == Verdict.FAIL);
        assertThat(Json.write(decision)).contains("\"best\": null");
    }

    @Test
    void valuesThatMakeNoModelFailWithTheReason() {
        Decision decision = decide(
                pool(0.5, "choose: {agents: [0, 1.5, 2]}, cost: agents, targets: {metric: mean_wait, at_most: 1}"));

        assertThat(decision.plans())
                .extracting(Decision.Plan::basis)
                .containsExactly(VerdictBasis.INVALID, VerdictBasis.INVALID, VerdictBasis.EXACT);
        assertThat(decision.plans().get(1).message()).contains("whole number");
    }

    /** Erlang's B formula for an offered load of 2 gives 4/19 with three lines, 2/21 with four, and 4/109 with five. */
    @Test
    void oneMoreServerInALossSystemBringsItsOwnPlace() {
        Decision decision = decide("""
                parameters: {lines: 1}
                stations: {trunk: {servers: lines, capacity: lines, service: {mean: 1}}}
                arrivals: {trunk: {rate: 2}}
                plan: {choose: {lines: {from: 1, to: 9}}, cost: lines, targets: [{metric: loss_probability, at_most: 0.1}]}
                """);

        assertThat(best(decision).cost()).isEqualTo(4);
        assertThat(decision.oneMoreServer().get(0).changes().get(0).value())
                .isCloseTo(4.0 / 109 - 2.0 / 21, within(1e-12));
    }

    /** An independent simulation of 15 million patients got 0.9454 within four hours at cost 31, and 0.9753 at 32. */
    @Test
    void theUrgentCareUnitCosts32() {
        Decision decision = example("urgent-care-plan.yaml");

        assertThat(best(decision).cost()).isEqualTo(32);
        assertThat(best(decision).parameters().values()).containsExactly(2.0, 7.0, 2.0, 5.0);
        assertThat(decision.plans())
                .filteredOn(plan -> plan.cost() < 32)
                .allMatch(plan -> plan.verdict() == Verdict.FAIL);
        assertThat(decision.plans()).filteredOn(plan -> plan.looks() > 0).hasSizeLessThan(60);
        assertThat(decision.oneMoreServer()).extracting(Decision.Gain::cost).containsExactly(1.0, 3.0, 2.0, 1.0);
    }

    /** The same simulation got 0.9483 at cost 35, and 0.9577 at 36. */
    @Test
    void withADailyCycleItCosts36() {
        Decision decision = example("urgent-care-plan-daily.yaml");

        assertThat(best(decision).cost()).isEqualTo(36);
        assertThat(decision.plans())
                .filteredOn(plan -> plan.cost() < 36)
                .allMatch(plan -> plan.verdict() == Verdict.FAIL);
        assertThat(decision.plans()).filteredOn(plan -> plan.looks() > 0).hasSizeLessThan(30);
    }

    private static Decision example(String name) {
        PlanningProblem problem =
                PlanningProblem.read(Cli.project("datasets/studies/" + name).toString(), List.of());
        return new Planning(problem, new LocalEvaluator(problem, Progress.NONE), Progress.NONE).decision();
    }
}
