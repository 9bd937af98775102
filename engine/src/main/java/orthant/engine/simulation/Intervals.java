package orthant.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;

/** Turns series of batch sums into 95% confidence intervals. */
final class Intervals {
    static final int BATCHES_A_CONTROL = 12;
    /** Controls are used for an estimate only where they cut its error to this share or less. */
    private static final double WORTHWHILE = 0.85;
    /** Controls can make an estimate exact, up to the rounding of long sums. */
    private static final double ROUNDING = 1e-8;

    private final @Nullable CrossFit fit;
    private final double student;

    Intervals(Batches batches) {
        List<double[]> controls = batches.controls(BATCHES_A_CONTROL);
        fit = controls.isEmpty() ? null : new CrossFit(controls, batches.size());
        student = TDistribution.of(Math.min(Ratio.GROUPS, batches.size()) - 1).inverseCumulativeProbability(0.975);
    }

    /** Returns the ratio with or without controls, whichever is better. */
    Ratio ratio(double[] top, double[] bottom) {
        Ratio plain = Ratio.of(top, bottom);
        if (fit == null || plain.error() == 0 || isSparse(top)) {
            return plain;
        }
        Ratio controlled = Ratio.of(fit.adjust(top), fit.adjust(bottom));
        boolean better = controlled.value() > 0 && controlled.error() < WORTHWHILE * plain.error();
        return better
                ? new Ratio(
                        controlled.value(), Math.max(controlled.error(), ROUNDING * controlled.value()), plain.groups())
                : plain;
    }

    /** A fit to a few outbreaks explains them away, and says little of the next. */
    private static boolean isSparse(double[] top) {
        return Arrays.stream(Ratio.residuals(top, top, 0, Ratio.GROUPS)).anyMatch(sum -> sum <= 0);
    }

    /** A mean of times or counts. Their noise leans to the right, so the interval is even on the scale of logarithms. */
    Optional<Figure> mean(double[] top, double[] bottom) {
        if (!(Ratio.sum(bottom) > 0)) {
            return Optional.empty();
        }
        Ratio ratio = ratio(top, bottom);
        if (!(ratio.value() > 0)) {
            return Optional.of(figure(0, 0, 0));
        }
        double factor = Math.exp(student * Math.min(1.5, ratio.error() / ratio.value()));
        return Optional.of(figure(ratio.value(), ratio.value() / factor, ratio.value() * factor));
    }

    /**
     * A share, with Wilson's interval at the number of independent trials that would give the same error.
     *
     * @param trials the number to take where the run saw only one of the two outcomes, and so no error
     */
    Optional<Figure> share(double[] hits, double[] all, DoubleSupplier trials) {
        double total = Ratio.sum(all);
        if (!(total > 0)) {
            return Optional.empty();
        }
        if (Ratio.sum(hits) <= total / 2) {
            return Optional.of(smallShare(hits, all, trials, 0));
        }
        return Optional.of(complement(smallShare(misses(hits, all), all, trials, 0)));
    }

    static double[] misses(double[] hits, double[] all) {
        double[] misses = new double[all.length];
        Arrays.setAll(misses, b -> Bits.elapsed(all[b] - hits[b], 1e4 * all[b]));
        return misses;
    }

    /** A share of about a half or less, whose series lacks some variance of its own. */
    Figure smallShare(double[] hits, double[] all, DoubleSupplier trials, double missingVariance) {
        Ratio ratio = ratio(hits, all);
        double p = Math.max(0, Math.min(1, ratio.value()));
        if (p == 0) {
            return figure(0, 0, student * student / (trials.getAsDouble() + student * student));
        }
        double reach =
                student * student * (ratio.error() * ratio.error() + missingVariance) / Math.max(1e-300, p * (1 - p));
        double middle = (p + reach / 2) / (1 + reach);
        double half = Math.sqrt(reach * p * (1 - p) + reach * reach / 4) / (1 + reach);
        return figure(p, Math.max(0, middle - half), Math.min(1, middle + half));
    }

    static Figure complement(Figure share) {
        return figure(1 - share.value(), 1 - upper(share), 1 - lower(share));
    }

    static Figure figure(double value, double lower, double upper) {
        return new Figure(value, Math.min(value, lower), Math.max(value, upper), Kind.CONFIDENCE);
    }

    static double lower(Figure figure) {
        return Objects.requireNonNull(figure.lower());
    }

    static double upper(Figure figure) {
        return Objects.requireNonNull(figure.upper());
    }
}
