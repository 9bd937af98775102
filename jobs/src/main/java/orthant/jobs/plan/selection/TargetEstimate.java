package orthant.jobs.plan.selection;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Outcome;
import orthant.jobs.plan.problem.MetricScale;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.study.Target;

/**
 * One method's figure for one target of one plan.
 *
 * @param lower the lower end of the range that the verdict rests on, which for a simulation is wider than its 95%
 *     interval
 * @param upper the upper end of that range
 * @param shortRun whether it is from a run that ended before it was long beside the network's relaxation time
 * @param share the estimate of {@link PlanningProblem#asShare}, on which a simulated quantile's verdict rests
 */
public record TargetEstimate(
        Target target,
        Figure figure,
        double lower,
        double upper,
        boolean shortRun,
        @Nullable TargetEstimate share) {
    /** An exact 0.1 x 8 meets a limit of 0.8, whichever way it was rounded. */
    private static final double ROUNDING = 1e-12;

    private static final double DOUBT = 3;

    public static Optional<TargetEstimate> of(Target target, Outcome outcome) {
        return outcome.find(target.metric(), target.scope(), target.point())
                .map(figure -> new TargetEstimate(
                        target,
                        figure,
                        Objects.requireNonNullElse(figure.lower(), figure.value()),
                        Objects.requireNonNullElse(figure.upper(), figure.value()),
                        false,
                        PlanningProblem.asShare(target)
                                .filter(same -> figure.kind() == Kind.CONFIDENCE)
                                .flatMap(same -> of(same, outcome))
                                .orElse(null)));
    }

    /** Returns the estimate whose range gives the verdict. */
    TargetEstimate decisive() {
        return share == null ? this : share;
    }

    /** A short run's intervals are too narrow, so they are widened further. */
    TargetEstimate widened(double widening, boolean settled) {
        double factor = settled ? widening : DOUBT * widening;
        MetricScale scale = MetricScale.of(target.metric());
        return new TargetEstimate(
                target,
                figure,
                scale.stretch(value(), lower, factor),
                scale.stretch(value(), upper, factor),
                !settled,
                share == null ? null : share.widened(widening, settled));
    }

    public double value() {
        return figure.value();
    }

    boolean isCertain() {
        return figure.kind() == Kind.EXACT || figure.kind() == Kind.BOUNDS;
    }

    public boolean isApproximate() {
        return !isCertain() && figure.kind() != Kind.CONFIDENCE;
    }

    /**
     * An approximation decides nothing here, and a simulation must clear the limit: to touch it proves nothing. A short
     * one cannot pass, since a run that starts empty flatters a plan.
     */
    public Verdict verdict() {
        if (share != null) {
            return share.verdict();
        }
        if (isApproximate()) {
            return Verdict.UNDECIDED;
        }
        double give = isCertain() ? ROUNDING * Math.abs(value()) : 0;
        if (upper + give < target.atLeast() || lower - give > target.atMost()) {
            return Verdict.FAIL;
        }
        boolean inside = isCertain()
                ? lower + give >= target.atLeast() && upper - give <= target.atMost()
                : !shortRun && lower > target.atLeast() && upper < target.atMost();
        return inside ? Verdict.PASS : Verdict.UNDECIDED;
    }

    /** Returns how far the value lies inside the target, on the metric's {@link MetricScale}. */
    public double slack() {
        return MetricScale.slack(target, value(), value());
    }

    /** Returns the slack of the most favourable value in the range. */
    public double bestSlack() {
        return MetricScale.slack(target, lower, upper);
    }

    /** Returns the slack of the least favourable value in the range. */
    public double worstSlack() {
        return Math.min(MetricScale.slack(target, lower, lower), MetricScale.slack(target, upper, upper));
    }

    /** Returns how much slack it must have for its range to pass. */
    public double reach() {
        return decisive().slack() - decisive().worstSlack();
    }

    public double nearerLimit() {
        return Math.abs(value() - target.atLeast()) < Math.abs(value() - target.atMost())
                ? target.atLeast()
                : target.atMost();
    }

    /** Returns how many times as far the interval reaches once widened, which on its scale is more than the factor. */
    double stretchOf(double widening) {
        MetricScale scale = MetricScale.of(target.metric());
        return Stream.of(figure.lower(), figure.upper())
                .filter(end -> end != null && end != value())
                .mapToDouble(end -> (scale.stretch(value(), end, widening) - value()) / (end - value()))
                .reduce(widening, Math::max);
    }

    /** Returns half the width of the method's own range. */
    public double halfWidth() {
        return (Objects.requireNonNullElse(figure.upper(), value())
                        - Objects.requireNonNullElse(figure.lower(), value()))
                / 2;
    }
}
