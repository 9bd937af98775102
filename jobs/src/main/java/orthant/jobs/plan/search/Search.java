package orthant.jobs.plan.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.Verdict;

/** A way to find the best plan, and after it has run, what it found. */
public interface Search {

    void run();

    /** Returns the plans to report, cheapest first. */
    List<Candidate> plans();

    /** Returns the plans that pass, best first. */
    default Stream<Candidate> passing() {
        return plans().stream().filter(plan -> plan.verdict() == Verdict.PASS);
    }

    /** Returns the plans that serve better than all that cost as little. */
    List<Candidate> frontier();

    Optimality optimality(Candidate best);

    /** Returns a cost below which every plan is shown to fail, if the search knows one. */
    default Optional<Double> lowerBound() {
        return Optional.empty();
    }

    /** Tells whether a plan was given up on an approximation alone. */
    boolean isScreenedOut(Candidate plan);

    /** Returns the failed plan with at least as many servers that rules this one out. */
    default Optional<Candidate> dominator(Candidate plan) {
        return Optional.empty();
    }

    /** Returns what a reader should know of how the search went. */
    default List<String> notes() {
        return List.of();
    }
}
