package orthant.jobs.plan.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.study.Target;

/**
 * Rules out plans that an approximation finds far from a target. The margin grows if simulations show the
 * approximation to be harsher than it allows for, and that puts plans back in play.
 */
final class ApproximationScreen {
    /** An approximation must miss by more than this factor in time, beyond its own range. */
    static final double LEAST_FACTOR = 1.5;

    private static final double TIMES_THE_WORST_ERROR = 2;

    private final List<Target> targets;
    private final Map<Target, Double> margins = new HashMap<>();

    ApproximationScreen(List<Target> targets) {
        this.targets = targets;
    }

    /** Compares a plan's simulation with its approximation, where that said that the plan misses. */
    void learn(Candidate plan) {
        for (Target target : targets) {
            approximation(plan, target)
                    .filter(guess -> guess.bestSlack() < 0)
                    .ifPresent(guess -> plan.simulated(target).ifPresent(seen -> {
                        double error = Math.min(0, seen.slack()) - guess.bestSlack();
                        margins.put(target, Math.max(margin(target), TIMES_THE_WORST_ERROR * error));
                    }));
        }
    }

    boolean rulesOut(Candidate plan) {
        return plan.verdict() == Verdict.UNDECIDED && excess(plan) > 0;
    }

    /** Returns by how much the plan's worst approximation misses beyond its margin. Simulated targets do not count. */
    double excess(Candidate plan) {
        return targets.stream()
                .filter(target -> plan.simulated(target).isEmpty())
                .flatMap(target -> approximation(plan, target).stream())
                .mapToDouble(guess -> -guess.bestSlack() - margin(guess.target()))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private double margin(Target target) {
        return margins.getOrDefault(target, Math.log(LEAST_FACTOR));
    }

    private static Optional<TargetEstimate> approximation(Candidate plan, Target target) {
        return plan.screened(target).filter(TargetEstimate::isApproximate);
    }
}
