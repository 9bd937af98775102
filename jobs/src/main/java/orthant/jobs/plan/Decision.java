package orthant.jobs.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;

/**
 * The answer to a planning problem, in the shape of its JSON. Each list of figures follows the order of the targets.
 *
 * @param interrupted whether the search was cancelled, so that {@code best} is only the best so far
 * @param confidence the chance that all the verdicts from simulation are right together
 * @param best the cheapest plan that passes
 * @param unlimitedLosses the customers that the best plan loses while no target limits that
 * @param notes all warnings, those of the losses first
 * @param plans every plan, cheapest first
 */
public record Decision(
        String study,
        boolean interrupted,
        double confidence,
        List<Aim> targets,
        @Nullable Plan best,
        List<UnlimitedLoss> unlimitedLosses,
        List<Plan> runnersUp,
        List<Plan> frontier,
        List<Gain> oneMoreServer,
        List<String> notes,
        List<Plan> plans) {

    /** A target: its estimate in words, and its limits. */
    public record Aim(
            String estimate,
            @Nullable Double atLeast,
            @Nullable Double atMost) {}

    /**
     * A plan and its verdict. The message says why it has no figures, no verdict, or only a short run.
     *
     * @param ruledOutBy the parameters of the failed plan that has at least as many servers, if that is the basis
     * @param shortRun whether its figures come from a run that was short beside the network's relaxation time
     */
    public record Plan(
            Map<String, Double> parameters,
            double cost,
            Verdict verdict,
            VerdictBasis basis,
            @Nullable Map<String, Double> ruledOutBy,
            int looks,
            boolean shortRun,
            @Nullable String message,
            List<Result> estimates) {}

    /** A plan's figure for one target, if it has one, with the range that its kind implies. */
    public record Result(
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable String kind,
            Verdict verdict) {}

    /** What one more server at a station does to the best plan. The cost is null where the file does not say. */
    public record Gain(
            String station,
            @Nullable Double cost,
            List<Change> changes,
            @Nullable String message) {}

    /** The change in one target's figure, if it could be measured. */
    public record Change(
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable String kind) {}

    /** Returns this decision with as many plans as a report can hold. */
    public Decision forReport() {
        return abridged(2_000);
    }

    /** Tells whether a plan differs from the best in one choice, so that a reader may ask why it lost. */
    private boolean isBesideBest(Plan plan) {
        return best != null
                && best.parameters().entrySet().stream()
                                .filter(choice -> !choice.getValue()
                                        .equals(plan.parameters().get(choice.getKey())))
                                .count()
                        == 1;
    }

    /** Returns this decision with at most so many plans: first those near the best, then an even spread of the rest. */
    Decision abridged(int most) {
        List<Plan> drawn = plans.stream()
                .filter(plan ->
                        isBesideBest(plan) || plan.estimates().stream().anyMatch(result -> result.value() != null))
                .toList();
        int stride = 2 * drawn.size() / most + 1;
        List<Plan> kept = Stream.concat(
                        drawn.stream()
                                .filter(plan -> plan.looks() > 0 || isBesideBest(plan))
                                .limit(most / 2),
                        IntStream.range(0, drawn.size())
                                .filter(i -> i % stride == 0)
                                .mapToObj(drawn::get))
                .distinct()
                .toList();
        return new Decision(
                study,
                interrupted,
                confidence,
                targets,
                best,
                unlimitedLosses,
                runnersUp,
                frontier,
                oneMoreServer,
                notes,
                drawn.size() <= most ? drawn : kept);
    }
}
