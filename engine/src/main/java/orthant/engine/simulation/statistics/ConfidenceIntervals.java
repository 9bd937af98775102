package orthant.engine.simulation.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.simulation.events.Branchless;

/** Turns series of batch sums into 95% confidence intervals. */
public final class ConfidenceIntervals {
    public static final int BATCHES_A_CONTROL = 12;
    /** Controls are used for an estimate only where they cut its error to this share or less. */
    private static final double WORTHWHILE = 0.85;
    /** Controls can make an estimate exact, up to the rounding of long sums. */
    private static final double ROUNDING = 1e-8;

    /**
     * Busy periods are of very unequal length. A run that has missed its share of long ones finds both a low value
     * and a low error. The skewness is a few times the relative error, so Student's factor grows by this many times that.
     */
    private static final double SKEW = 7;

    /** An estimate, and how far its interval reaches on each side. */
    private record Spread(double value, double down, double up) {}

    private final @Nullable CrossFit fit;
    private final double student;

    public ConfidenceIntervals(Batches batches) {
        List<double[]> controls = batches.controls(BATCHES_A_CONTROL);
        fit = controls.isEmpty() ? null : new CrossFit(controls, batches.size());
        student = TDistribution.of(Math.min(RatioEstimate.GROUPS, batches.size()) - 1)
                .inverseCumulativeProbability(0.975);
    }

    /** Returns the ratio with or without controls, whichever is better. */
    private Spread spread(double[] top, double[] bottom) {
        RatioEstimate plain = RatioEstimate.of(top, bottom);
        if (!(plain.value() > 0 && plain.error() > 0)) {
            return new Spread(plain.value(), 0, 0);
        }
        double skewed = student + SKEW * Math.min(0.5, plain.error() / plain.value());
        Spread spread = new Spread(plain.value(), student * plain.error(), skewed * plain.error());
        if (fit == null || isSparse(top)) {
            return spread;
        }
        RatioEstimate controlled = RatioEstimate.of(fit.adjust(top), fit.adjust(bottom));
        // What the controls leave also comes from the few longest busy periods, and may lean either way.
        double reach = skewed * Math.max(controlled.error(), ROUNDING * controlled.value());
        return controlled.value() > 0 && 2 * reach < WORTHWHILE * (spread.down() + spread.up())
                ? new Spread(controlled.value(), reach, reach)
                : spread;
    }

    /** A fit to a few bursts explains them away, and says little of the next. */
    private static boolean isSparse(double[] top) {
        return RatioEstimate.occupied(top, RatioEstimate.GROUPS) < RatioEstimate.GROUPS;
    }

    /** Tells whether most groups of batches saw nobody, so that the spread between groups is no measure of the error. */
    private static boolean isThin(double[] counts) {
        int groups = Math.min(RatioEstimate.GROUPS, counts.length);
        long seen = RatioEstimate.occupied(counts, groups);
        return seen == 0 || 2 * seen < groups;
    }

    /** A mean of times or counts. Their noise leans to the right, so the interval is formed on the scale of logarithms. */
    public Optional<Figure> mean(double[] top, double[] bottom) {
        if (isThin(bottom)) {
            return Optional.empty();
        }
        Spread spread = spread(top, bottom);
        double value = spread.value();
        if (!(value > 0)) {
            return Optional.of(figure(0, 0, 0));
        }
        return Optional.of(figure(
                value, value * Math.exp(-spread.down() / value), value * Math.exp(Math.min(3, spread.up() / value))));
    }

    /**
     * A share, with Wilson's interval at the number of independent trials that would give the same error.
     *
     * @param trials the number to take where the run saw only one of the two outcomes, and so no error
     */
    public Optional<Figure> share(double[] hits, double[] all, DoubleSupplier trials) {
        if (isThin(all)) {
            return Optional.empty();
        }
        if (RatioEstimate.sum(hits) <= RatioEstimate.sum(all) / 2) {
            return Optional.of(smallShare(hits, all, trials, 0));
        }
        return Optional.of(complement(smallShare(misses(hits, all), all, trials, 0)));
    }

    static double[] misses(double[] hits, double[] all) {
        double[] misses = new double[all.length];
        Arrays.setAll(misses, b -> Branchless.elapsed(all[b] - hits[b], 1e4 * all[b]));
        return misses;
    }

    /** A share of about a half or less, whose series lacks some variance of its own. */
    Figure smallShare(double[] hits, double[] all, DoubleSupplier trials, double missingVariance) {
        Spread spread = spread(hits, all);
        double p = Math.max(0, Math.min(1, spread.value()));
        if (p == 0) {
            return figure(0, 0, student * student / (trials.getAsDouble() + student * student));
        }
        double missing = student * Math.sqrt(missingVariance);
        return figure(p, wilson(p, -Math.hypot(spread.down(), missing)), wilson(p, Math.hypot(spread.up(), missing)));
    }

    /** Returns one end of Wilson's interval, given the signed reach of the plain one. */
    private static double wilson(double p, double reach) {
        double weight = reach * reach / Math.max(1e-100, p * (1 - p));
        double end = (p + weight / 2 + Math.copySign(Math.hypot(reach, weight / 2), reach)) / (1 + weight);
        return Math.max(0, Math.min(1, end));
    }

    static Figure complement(Figure share) {
        return figure(1 - share.value(), 1 - upper(share), 1 - lower(share));
    }

    public static Figure figure(double value, double lower, double upper) {
        return new Figure(value, Math.min(value, lower), Math.max(value, upper), Kind.CONFIDENCE);
    }

    public static double lower(Figure figure) {
        return Objects.requireNonNull(figure.lower());
    }

    public static double upper(Figure figure) {
        return Objects.requireNonNull(figure.upper());
    }
}
