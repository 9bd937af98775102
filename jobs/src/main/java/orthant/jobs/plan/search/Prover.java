package orthant.jobs.plan.search;

import java.util.List;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.Goal;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.SamplingSchedule;
import orthant.jobs.plan.selection.Verdict;

/**
 * Decides the plans that a search proposes, one at a time. Each look draws fresh random numbers and has its own part of
 * the chance of error, so the confidence holds however the search chose them.
 */
public final class Prover {
    /** The first looks' part of the chance of error is shared among so many plans. */
    private static final int MOST_PLANS = 100;

    /** A search has other plans to turn to, so one look gets only this part of the budget. */
    private static final int BUDGET_DIVISOR = 10;

    private static final int MOST_CLOSER_LOOKS = 3;
    private static final double PRECISION_OF_AN_OBJECTIVE = 0.002;

    private final Rounds rounds;
    private final PlanningProblem problem;
    private final SamplingSchedule schedule;
    private final long events;
    private int tried;

    public Prover(Rounds rounds) {
        this.rounds = rounds;
        problem = rounds.problem();
        schedule = new SamplingSchedule(problem, MOST_PLANS);
        long budget = problem.simulations().budget();
        events = problem.simulations().options().has("events") ? budget : budget / BUDGET_DIVISOR;
    }

    /** Simulates a plan unless it has a verdict, and tells whether it passes. */
    public boolean passes(Candidate plan) {
        if (isOpen(plan) && plan.looks() == 0 && tried++ < MOST_PLANS) {
            rounds.progress().say("Simulating a plan of cost " + Words.number(plan.cost()) + ".");
            take(schedule.fresh(plan, problem.simulations().budget()));
            if (problem.goals().stream().anyMatch(Goal::isEveryPeriod)) {
                if (isOpen(plan) && plan.isSettled()) {
                    take(schedule.ofLength(plan, events));
                }
            } else {
                while (isOpen(plan)
                        && plan.isSettled()
                        && plan.looks() <= MOST_CLOSER_LOOKS
                        && plan.exhaustedAt() == 0) {
                    take(schedule.closer(List.of(plan), any -> events).get(0));
                }
            }
            problem.objective()
                    .filter(goal -> plan.verdict() == Verdict.PASS)
                    .ifPresent(goal -> take(schedule.precise(plan, goal.stated(), PRECISION_OF_AN_OBJECTIVE, events)));
        }
        return plan.verdict() == Verdict.PASS;
    }

    private boolean isOpen(Candidate plan) {
        return plan.verdict() == Verdict.UNDECIDED
                && !plan.isBarred()
                && !rounds.progress().isCancelled();
    }

    private void take(SamplingSchedule.Look look) {
        rounds.simulate(List.of(look), plan -> {});
    }
}
