package orthant.engine.auto.rows;

import java.util.Optional;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.numbers.gamma.LogGamma;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.auto.calibration.RawFigure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;

/**
 * A sojourn end to end: its mean and spread, and what the correction of its quantiles is told.
 *
 * @param shortest the time that no customer can beat
 * @param departure what puts the quantiles outside the calibration, in a network whose means are inside
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record SojournShape(
        CorrectionName fit,
        double mean,
        double cv,
        double shortest,
        Spike spike,
        Optional<String> departure,
        double[] inputs) {
    /** Returns a quantile to be corrected. It starts from a Weibull law, or from a lognormal one if the sojourn varies little or no fit knows its shape. */
    public RawFigure quantile(Scope scope, double share) {
        double start = blend(share);
        double floor = 0.05 * mean;
        return new RawFigure(
                fit,
                new RawFigure.Row(Metric.SOJOURN_QUANTILE, scope, share, 0, 1),
                start,
                floor,
                new Predictors()
                        .add(inputs)
                        .add(Math.log(cv), Math.log(-Math.log1p(-share)), Math.log((start + floor) / mean))
                        .toArray());
    }

    private double weibull(double share) {
        double power = Math.pow(Math.min(cv, 1.5), 1.086);
        return mean * Math.pow(-Math.log1p(-share), power) / Math.exp(LogGamma.value(1 + power));
    }

    private double blend(double share) {
        double variance = Math.log1p(cv * cv);
        double lognormal = mean * Math.exp(Math.sqrt(2 * variance) * InverseErf.value(2 * share - 1) - variance / 2);
        double weight = isFitted() ? Math.min(1, 2 * cv) : 0;
        return (1 - weight) * lognormal + weight * weibull(share);
    }

    /** Returns the same sojourn, of a kind that no fit knows. */
    public SojournShape unfitted() {
        return new SojournShape(fit, mean, cv, shortest, spike, departure, new double[0]);
    }

    public boolean isFitted() {
        return inputs.length > 0;
    }
}
