package orthant.jobs.plan.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Frontier;

/**
 * Chooses a few plans whose simulation tests the rules by which others were ruled out unsimulated.
 *
 * @param dominators gives the failed plan that dominates a plan, if one does
 * @param rivals the plans that cost less than the best so far, cheapest first
 */
record Audit(ApproximationScreen screen, Function<Candidate, Optional<Candidate>> dominators, List<Candidate> rivals) {
    private static final int FRONTIER_LOOKS = 8;
    private static final int AUDITS = 2;

    /** Returns the rivals that were ruled out most narrowly, and an even spread along the frontier of all plans. */
    Stream<Candidate> choose(List<Candidate> plans) {
        return Stream.of(
                        nearestScreenedOut(),
                        nearestDominated(),
                        Frontier.spread(Frontier.of(plans.stream()), FRONTIER_LOOKS).stream())
                .flatMap(some -> some);
    }

    /** Returns the cheaper plans that the screen ruled out most narrowly, whose simulation puts it to the test. */
    private Stream<Candidate> nearestScreenedOut() {
        return rivals.stream()
                .filter(screen::rulesOut)
                .sorted(Comparator.comparingDouble(screen::excess))
                .limit(AUDITS);
    }

    /**
     * Returns some cheaper plans that lie under the failure with the best service: the dearest, which comes nearest to
     * it, and one halfway down, which is unlike enough to show it if servers do harm.
     */
    private Stream<Candidate> nearestDominated() {
        List<Candidate> dominated = rivals.stream()
                .filter(plan -> dominators.apply(plan).isPresent())
                .toList();
        Optional<Candidate> narrowest = dominated.stream()
                .flatMap(plan -> dominators.apply(plan).stream())
                .max(Comparator.comparingDouble(Candidate::service));
        List<Candidate> under = dominated.stream()
                .filter(plan -> dominators.apply(plan).equals(narrowest))
                .toList();
        return under.isEmpty() ? Stream.empty() : Stream.of(under.get(under.size() - 1), under.get(under.size() / 2));
    }
}
