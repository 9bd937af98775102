package orthant.jobs.plan.search;

import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;

/** What simulations have shown of the error in one target's quick figures, in units of slack. */
final class ScreenError {
    /** The error changes from plan to plan, so at each look the earlier ones lose this part of their weight. */
    private static final double FORGETTING = 0.75;

    private static final double LEAST_REACH = 1e-3;

    private double bias;
    private double weight;
    private double margin;

    /** Returns what to add to a quick figure's slack: its mean error, less the room that a proof needs. */
    double shift() {
        return bias - margin;
    }

    boolean hasMargin() {
        return margin > 0;
    }

    /** Averages an error in, by its precision. A plan that did not pass is left seeming to miss. */
    void learn(double predicted, TargetEstimate seen, double caution) {
        double reach = Math.max(LEAST_REACH, Math.min(1, seen.reach()));
        double precision = 1 / (reach * reach);
        weight = (1 - FORGETTING) * weight + precision;
        bias += (seen.slack() - predicted - bias) * precision / weight;
        if (seen.verdict() != Verdict.PASS) {
            margin = Math.max(margin, caution * reach);
            bias = Math.min(bias, margin - predicted - LEAST_REACH);
        }
    }
}
