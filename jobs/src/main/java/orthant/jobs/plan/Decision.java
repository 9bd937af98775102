package orthant.jobs.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.plan.problem.Roster;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.plan.robust.Draws;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;

/**
 * The answer to a planning problem, in the shape of its JSON. Each list of figures follows the order of the targets.
 *
 * @param interrupted whether the search was cancelled, so that {@code best} is only the best so far
 * @param confidence the chance that all the verdicts from simulation are right together
 * @param best the cheapest plan that passes, or with an objective the best
 * @param unlimitedLosses the customers that the best plan loses while no target limits that
 * @param notes all warnings, those of the losses first
 * @param plans every plan of a grid, or those of another search that are worth listing, cheapest first
 * @param optimality how much is known of the plans that might beat the best
 * @param lowerBound a cost below which every plan is shown to fail
 * @param periods the best plan's figures through the cycle, if a target holds in every period
 * @param draws how the best plan fares over the file's sample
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
        List<Plan> plans,
        @Nullable Optimality optimality,
        @Nullable Double lowerBound,
        @Nullable Double budget,
        @Nullable Objective objective,
        List<Period> periods,
        @Nullable Draws draws) {

    /** A target: its estimate in words, and its limits. */
    public record Aim(
            String estimate,
            @Nullable Double atLeast,
            @Nullable Double atMost,
            boolean everyPeriod) {}

    /** The figure that the search makes least or greatest, in place of the cost. */
    public record Objective(String estimate, boolean maximize) {}

    /**
     * One period of the cycle.
     *
     * @param period its number, from 1
     * @param at its start, from the cycle's
     * @param estimates null for a target that is not asked of this period
     */
    public record Period(int period, double at, List<@Nullable Result> estimates) {}

    /**
     * One station's roster, beside the staffing that the file gives it.
     *
     * @param servers those on duty in each part of the cycle
     * @param rostered those at work and not on a break, before shrinkage
     * @param today those on duty in the file, or none if the file leaves that open
     * @param labels each part's start by the clock, or as a time from the cycle's start
     */
    public record Staffing(
            List<Integer> servers,
            List<Integer> rostered,
            List<Roster.Start> starts,
            List<Integer> today,
            double partLength,
            List<String> labels) {}

    /**
     * A plan and its verdict. The message says why it has no figures, no verdict, or only a short run.
     *
     * @param ruledOutBy the parameters of the failed plan that has at least as many servers, if that is the basis
     * @param shortRun whether its figures come from a run that was short beside the network's relaxation time
     * @param estimates for a target on every period, the figure of the tightest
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
            List<Result> estimates,
            @Nullable Double objective,
            @Nullable Result objectiveEstimate,
            @Nullable Map<String, Staffing> roster) {

        /** Returns its figures for the targets, and after them the objective's. */
        public List<Result> figures() {
            return Stream.concat(estimates.stream(), Stream.ofNullable(objectiveEstimate))
                    .toList();
        }
    }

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

    /** Returns the names of a plan's {@link Plan#figures}, and of a gain's changes. */
    public List<String> figureNames() {
        return Stream.concat(
                        targets.stream().map(Aim::estimate),
                        Stream.ofNullable(objective).map(Objective::estimate))
                .toList();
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
                drawn.size() <= most ? drawn : kept,
                optimality,
                lowerBound,
                budget,
                objective,
                periods,
                draws);
    }
}
