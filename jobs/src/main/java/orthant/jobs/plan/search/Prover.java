package orthant.jobs.plan.search;

import java.util.List;
import java.util.Optional;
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
    /** A search has other plans to turn to, so one look gets only this part of the budget. */
    private static final int BUDGET_DIVISOR = 10;

    private static final int MOST_CLOSER_LOOKS = 3;
    private static final double PRECISION_OF_AN_OBJECTIVE = 0.002;

    private final Rounds rounds;
    private final PlanningProblem problem;
    private final SamplingSchedule schedule;
    private final long events;
    private int firstLooksLeft;

    /** Takes the most plans that it will be asked about, among which the first looks' chance of error is shared. */
    public Prover(Rounds rounds, int mostPlans) {
        firstLooksLeft = mostPlans;
        this.rounds = rounds;
        problem = rounds.problem();
        schedule = new SamplingSchedule(problem, mostPlans);
        long budget = problem.simulations().budget();
        events = problem.simulations().options().has("events") ? budget : budget / BUDGET_DIVISOR;
    }

    /** Simulates a plan unless it has a verdict, and tells whether it passes. */
    public boolean passes(Candidate plan) {
        return firstNotPassing(List.of(plan)).isEmpty();
    }

    /** Takes a first look at some plans together, and then decides them in order until one does not pass. */
    public Optional<Candidate> firstNotPassing(List<Candidate> plans) {
        List<Candidate> unseen = plans.stream()
                .filter(plan -> isOpen(plan) && plan.looks() == 0)
                .limit(firstLooksLeft)
                .toList();
        if (!unseen.isEmpty()) {
            firstLooksLeft -= unseen.size();
            rounds.progress()
                    .say("Simulating a plan of cost "
                            + Words.number(plans.get(0).cost())
                            + (unseen.size() > 1 ? " in " + unseen.size() + " draws." : "."));
            rounds.simulate(
                    unseen.stream()
                            .map(plan ->
                                    schedule.fresh(plan, problem.simulations().budget()))
                            .toList(),
                    plan -> {});
        }
        for (Candidate plan : plans) {
            if (plan.looks() == 1 && plan.isSettled()) {
                lookCloser(plan);
            }
            if (plan.verdict() != Verdict.PASS) {
                return Optional.of(plan);
            }
        }
        return Optional.empty();
    }

    private void lookCloser(Candidate plan) {
        boolean many = problem.goals().stream().anyMatch(Goal::isEveryPeriod);
        for (int made = 0; made < (many ? 1 : MOST_CLOSER_LOOKS) && isOpen(plan) && plan.exhaustedAt() == 0; made++) {
            take(
                    many
                            ? schedule.ofLength(plan, events)
                            : schedule.closer(List.of(plan), any -> events).get(0));
        }
        problem.objective()
                .filter(goal -> plan.verdict() == Verdict.PASS)
                .ifPresent(goal -> take(schedule.precise(plan, goal.stated(), PRECISION_OF_AN_OBJECTIVE, events)));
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
