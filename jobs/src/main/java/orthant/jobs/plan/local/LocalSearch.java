package orthant.jobs.plan.local;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Outcome;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.Goal;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.search.Prover;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.search.Search;
import orthant.jobs.plan.search.Surrogate;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Frontier;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;

/**
 * Searches, then proves: a descent on quick figures proposes a plan, simulation decides it, and what that shows corrects
 * the figures for the next descent.
 */
public final class LocalSearch implements Search {
    private static final int MOST_PROOFS = 24;

    /** The search ends when so many plans in a row have not passed, if one has before or their runs were too short to tell. */
    private static final int MOST_MISSES = 3;

    /** A cheaper plan that seems to miss by less than this slack, 10% in time, is still worth a simulation. */
    private static final double NEAR_MISS = 0.1;

    private static final int MOST_SOLVED_IN_FULL = 500;
    private static final int MOST_SIMULATED_IN_FULL = 40;
    private static final int RACERS = 8;
    private static final int RACE_FACTOR = 3;
    private static final long RACE_EVENTS = 1_000_000;

    /** The races' seeds lie past those of all proofs. */
    private static final int RACE_SEEDS = 500;

    private static final int MOST_ON_THE_FRONTIER = 12;

    private final PlanningProblem problem;
    private final Lattice lattice;
    private final Surrogate surrogate;
    private final Appraisal appraisal;
    private final Descent descent;
    private final Prover prover;
    private boolean complete;
    private @Nullable Candidate best;

    public LocalSearch(Rounds rounds) {
        problem = rounds.problem();
        lattice = new Lattice(problem);
        surrogate = new Surrogate(rounds);
        appraisal = new Appraisal(problem, surrogate);
        descent = new Descent(lattice, surrogate, appraisal, rounds.progress());
        prover = new Prover(rounds, MOST_PROOFS);
    }

    @Override
    public void run() {
        List<Proposal> starts = lattice.starts();
        if (starts.stream().noneMatch(surrogate::calibrate)) {
            return;
        }
        solveAllIfFew();
        for (Proposal start : starts) {
            if (leaders()
                    .findFirst()
                    .filter(plan -> complete || appraisal.merit(plan).isFeasible())
                    .isPresent()) {
                break;
            }
            Optional.of(surrogate.of(start)).filter(surrogate::hasFigures).ifPresent(descent::from);
        }
        prove();
        if (!complete) {
            descent.survey();
        }
    }

    private void solveAllIfFew() {
        if (problem.grid().isListable()) {
            int most = surrogate.events() == 0 ? MOST_SOLVED_IN_FULL : MOST_SIMULATED_IN_FULL;
            List<Proposal> allowed = IntStream.range(0, problem.grid().size())
                    .mapToObj(index -> problem.space().proposal(problem.grid().plan(index)))
                    .filter(problem.space()::allows)
                    .limit(most + 1L)
                    .toList();
            complete = allowed.size() <= most;
            surrogate.of(complete ? allowed : List.of());
        }
    }

    private void prove() {
        int misses = 0;
        for (int proofs = 0; proofs < MOST_PROOFS && misses < MOST_MISSES && !surrogate.isCancelled(); proofs++) {
            if (!complete) {
                ranked(surrogate.known().stream()).findFirst().ifPresent(descent::from);
            }
            Optional<Candidate> next = next();
            if (next.isEmpty()) {
                return;
            }
            Candidate plan = next.get();
            boolean hopeful = appraisal.merit(plan).isFeasible();
            if (prover.passes(plan)) {
                best = plan;
                misses = 0;
                if (problem.objective().isPresent()) {
                    return;
                }
            } else if (best != null || !hopeful || (problem.objective().isPresent() && isBeyondTheBudget(plan))) {
                misses++;
            }
            surrogate.learn(plan, 1);
        }
    }

    private static boolean isBeyondTheBudget(Candidate plan) {
        return plan.verdict() == Verdict.UNDECIDED && plan.exhaustedAt() > 0 && !plan.isSettled();
    }

    /** Returns the plan to prove next: the one that seems best, or else the nearest miss that could beat the best so far. */
    private Optional<Candidate> next() {
        Candidate toBeat = best;
        double tolerance = surrogate.hasMargin() ? 0 : NEAR_MISS;
        List<Candidate> open = leaders()
                .filter(plan -> plan.looks() == 0 && plan.verdict() != Verdict.FAIL)
                .filter(plan -> toBeat == null
                        || (plan.cost() < toBeat.cost() && appraisal.merit(plan).violation() <= tolerance))
                .limit(RACERS)
                .toList();
        if (problem.objective().isEmpty() || open.isEmpty() || open.get(0).isCertain()) {
            return open.stream().findFirst();
        }
        List<Candidate> feasible =
                open.stream().filter(plan -> appraisal.merit(plan).isFeasible()).toList();
        return Optional.of(
                feasible.isEmpty()
                        ? open.get(0)
                        : race(feasible, problem.objective().get()));
    }

    /** Picks the best objective by successive halving: ever fewer plans get ever longer runs, on common random numbers. */
    private Candidate race(List<Candidate> entrants, Goal objective) {
        List<Candidate> racers = entrants;
        long events = Math.max(RACE_EVENTS, RACE_FACTOR * surrogate.events());
        for (int heat = 0; racers.size() > 1 && !surrogate.isCancelled(); heat++, events *= RACE_FACTOR) {
            List<Outcome> outcomes = surrogate.solve(
                    racers.stream().map(Candidate::proposal).toList(),
                    problem.simulations().ofLength(RACE_SEEDS + heat, events));
            racers = IntStream.range(0, racers.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> TargetEstimate.of(objective.stated(), outcomes.get(i))
                            .map(estimate -> objective.sense() * estimate.value())
                            .orElse(Double.POSITIVE_INFINITY)))
                    .limit(Math.max(1, (racers.size() + 1) / RACE_FACTOR))
                    .map(racers::get)
                    .toList();
        }
        return racers.get(0);
    }

    /** Returns the allowed plans that have figures, best first. */
    private Stream<Candidate> leaders() {
        return ranked(allowed());
    }

    private Stream<Candidate> allowed() {
        return surrogate.known().stream().filter(plan -> problem.space().allows(plan.proposal()));
    }

    private Stream<Candidate> ranked(Stream<Candidate> plans) {
        return plans.filter(surrogate::hasFigures)
                .map(plan -> Map.entry(plan, appraisal.merit(plan)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    @Override
    public Stream<Candidate> passing() {
        return leaders().filter(plan -> plan.verdict() == Verdict.PASS);
    }

    /** Returns the plans that were simulated, the leaders and the frontier; or if none has figures, those that say why. */
    @Override
    public List<Candidate> plans() {
        boolean all = complete || leaders().findAny().isEmpty();
        return Stream.of(
                        allowed().filter(plan -> all || plan.looks() > 0),
                        passing().limit(1L + problem.effort().runnersUp()),
                        frontier().stream().filter(plan -> problem.space().allows(plan.proposal())))
                .flatMap(some -> some)
                .distinct()
                .sorted(Frontier.ORDER)
                .toList();
    }

    /** Returns the frontier of the plans that the search came upon. With an objective it goes on past the budget. */
    @Override
    public List<Candidate> frontier() {
        Stream<Candidate> plans = surrogate.known().stream()
                .filter(plan -> surrogate.hasFigures(plan)
                        && problem.space().violation(problem.space().gaps(plan.proposal())) == 0);
        List<Candidate> frontier = problem.objective().isEmpty()
                ? Frontier.of(
                        plans.filter(plan -> plan.cost() <= problem.space().budget()))
                : Frontier.by(
                        plans.filter(plan -> plan.verdict() != Verdict.FAIL && plan.service() >= 0),
                        plan -> -appraisal.merit(plan).value());
        return Stream.concat(
                        Frontier.spread(frontier, MOST_ON_THE_FRONTIER - 1).stream(),
                        passing().limit(1))
                .distinct()
                .sorted(Frontier.ORDER)
                .toList();
    }

    @Override
    public Optimality optimality(Candidate chosen) {
        Predicate<Candidate> beaten = plan -> plan.equals(chosen)
                || plan.verdict() == Verdict.FAIL
                || (problem.objective().isPresent()
                        ? plan.isCertain() && chosen.isCertain()
                        : plan.cost() >= chosen.cost());
        if (complete && allowed().allMatch(beaten)) {
            return Optimality.PROVEN;
        }
        List<Proposal> neighbours = lattice.neighbours(chosen.proposal())
                .filter(problem.space()::allows)
                .toList();
        return !neighbours.isEmpty() && surrogate.of(neighbours).stream().allMatch(beaten)
                ? Optimality.LOCAL
                : Optimality.BEST_FOUND;
    }

    @Override
    public boolean isScreenedOut(Candidate plan) {
        return surrogate.rulesOut(plan);
    }

    @Override
    public List<String> notes() {
        Stream<String> guess = leaders()
                .filter(plan -> best == null && problem.objective().isPresent())
                .filter(plan -> plan.verdict() != Verdict.FAIL && !plan.isBarred())
                .map(plan -> Map.entry(plan, appraisal.merit(appraisal.vector(plan))))
                .filter(seeming -> seeming.getValue().isFeasible())
                .min(Map.Entry.comparingByValue())
                .map(seeming -> describeUnproven(seeming.getKey()))
                .stream();
        return Stream.concat(Stream.of(surrogate.summary()), guess).toList();
    }

    private String describeUnproven(Candidate plan) {
        List<String> raised = plan.proposal().parameters().entrySet().stream()
                .filter(choice -> problem.grid().choices().getOrDefault(choice.getKey(), List.of()).stream()
                        .anyMatch(value -> value < choice.getValue()))
                .map(choice -> choice.getKey() + " = " + Words.number(choice.getValue()))
                .toList();
        return "The plan that seems best, which nothing has proven, costs " + Words.number(plan.cost())
                + (raised.isEmpty()
                        ? " and has the lowest value of every choice."
                        : " and has " + String.join(", ", raised) + ", with any other choice at its lowest.");
    }
}
