package orthant.jobs.plan.roster;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.search.Prover;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.search.Search;
import orthant.jobs.plan.search.Surrogate;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Frontier;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.study.Target;

/** Searches for a roster on quick figures, and then proves it, adding staff wherever simulation does not bear it out. */
public final class RosterSearch implements Search {
    private static final int MOST_PROOFS = 10;

    /** Among many periods some are always unlucky, so each is given more room than its interval needs. */
    private static final double CAUTION = 1.3;

    private final Rounds rounds;
    private final Prover prover;
    private final List<Candidate> plans = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    public RosterSearch(Rounds rounds) {
        this.rounds = rounds;
        prover = new Prover(rounds, MOST_PROOFS * rounds.problem().grid().size());
    }

    @Override
    public void run() {
        PlanningProblem problem = rounds.problem();
        problem.space().listed().stream()
                .filter(base -> problem.space().allows(base)
                        && problem.scenario(base).fault().isEmpty())
                .forEach(this::roster);
        plans.sort(Frontier.ORDER);
    }

    private void roster(Proposal base) {
        Surrogate surrogate = new Surrogate(rounds);
        RosterDescent descent = new RosterDescent(rounds, surrogate, base);
        if (!surrogate.calibrate(descent.start())) {
            notes.add("No method gave every target's figure for a first roster: "
                    + Objects.requireNonNullElse(
                            surrogate.of(descent.start()).message(), "a simulation saw too little in some period")
                    + ".");
            return;
        }
        if (rounds.problem().grid().size() == 1) {
            judgeToday(surrogate, surrogate.of(base));
        }
        Optional<Candidate> next = descent.find();
        for (int proofs = 0;
                proofs < MOST_PROOFS && next.filter(this::isWorthProving).isPresent();
                proofs++) {
            Candidate plan = next.get();
            plans.add(plan);
            if (prover.passes(plan)) {
                notes.add(surrogate.summary());
                return;
            }
            surrogate.learn(plan, CAUTION);
            next = descent.repair(plan);
        }
        notes.addAll(descent.obstacles());
    }

    /** A saving means little unless it is known whether today's staffing does the job. */
    private void judgeToday(Surrogate surrogate, Candidate today) {
        List<Target> targets = rounds.problem().targets();
        long missed = IntStream.range(0, targets.size())
                .filter(k -> surrogate.slack(today, k) < 0)
                .count();
        if (surrogate.hasFigures(today)) {
            notes.add("The file's own staffing " + (today.isCertain() ? "misses " : "seems to miss ") + missed + " of "
                    + Words.count(targets.size(), "target") + ", counting each period's as one.");
        }
    }

    private boolean isWorthProving(Candidate plan) {
        if (!rounds.problem().space().allows(plan.proposal())) {
            notes.add("A roster that seems to pass costs " + Words.number(plan.cost()) + ", which is over the budget.");
            return false;
        }
        return !plans.contains(plan) && passing().allMatch(other -> plan.cost() < other.cost());
    }

    @Override
    public List<Candidate> plans() {
        return plans;
    }

    @Override
    public List<Candidate> frontier() {
        return List.of();
    }

    @Override
    public Optimality optimality(Candidate best) {
        return Optimality.BEST_FOUND;
    }

    @Override
    public boolean isScreenedOut(Candidate plan) {
        return false;
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
