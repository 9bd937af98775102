package orthant.jobs.plan.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.jobs.plan.problem.Goal;
import orthant.jobs.plan.problem.MetricScale;
import orthant.jobs.plan.problem.PlanSpace;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.Surrogate;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Verdict;

/**
 * Turns a plan's quick figures into its {@link Merit}, by way of a vector in which the effects of separate choices about
 * add up: the constraints' gaps, then the targets' figures, then the cost.
 */
final class Appraisal {
    /** A constraint or a budget comes before any target. */
    private static final double FIRMNESS = 1e3;

    private final PlanSpace space;
    private final Surrogate surrogate;
    private final List<MetricScale> scales;
    private final int sense;

    Appraisal(PlanningProblem problem, Surrogate surrogate) {
        this.surrogate = surrogate;
        space = problem.space();
        scales = problem.targets().stream()
                .map(target -> MetricScale.of(target.metric()))
                .toList();
        sense = problem.objective().map(Goal::sense).orElse(0);
    }

    /** Returns the vector of a plan that has figures. */
    double[] vector(Candidate plan) {
        DoubleStream figures =
                IntStream.range(0, scales.size()).mapToDouble(k -> scales.get(k).toAdditive(surrogate.value(plan, k)));
        return Stream.of(Arrays.stream(space.gaps(plan.proposal())), figures, DoubleStream.of(plan.cost()))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    static double cost(double[] vector) {
        return vector[vector.length - 1];
    }

    /** Returns a plan's merit. A simulation that passed it, or did not, overrules the quick figures. */
    Merit merit(Candidate plan) {
        if (!surrogate.hasFigures(plan) || plan.isBarred()) {
            return Merit.WORST;
        }
        Merit seeming = merit(vector(plan));
        if (plan.looks() == 0) {
            return seeming;
        }
        double violation = plan.verdict() == Verdict.PASS ? 0 : Math.max(seeming.violation(), Double.MIN_NORMAL);
        return new Merit(violation, seeming.value(), seeming.tightness());
    }

    Merit merit(double[] vector) {
        Merit service = service(vector);
        double cost = Math.rint(cost(vector) * 1e9) / 1e9;
        double overspent = cost > space.budget()
                ? FIRMNESS * (cost - space.budget()) / Math.max(Math.abs(space.budget()), 1e-9)
                : 0;
        return sense == 0
                ? new Merit(service.violation() + overspent, cost, service.tightness())
                : new Merit(service.violation() + overspent, service.value(), cost);
    }

    /** Returns the merit that a vector has with its cost left aside. */
    Merit service(double[] vector) {
        int first = vector.length - 1 - scales.size();
        double violation = FIRMNESS * space.violation(vector);
        double tightest = Double.POSITIVE_INFINITY;
        double figure = 0;
        for (int k = 0; k < scales.size(); k++) {
            figure = scales.get(k).fromAdditive(vector[first + k]);
            double slack = surrogate.slack(k, figure);
            violation += Math.max(0, -slack);
            tightest = Math.min(tightest, slack);
        }
        // The objective is the last figure.
        return new Merit(violation, sense * figure + 0.0, -tightest);
    }
}
