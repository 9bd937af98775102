package orthant.engine.simulation.experiment;

import orthant.engine.method.Figure;
import orthant.engine.method.Options;
import orthant.engine.model.ModelException;
import orthant.engine.simulation.statistics.ConfidenceIntervals;

/**
 * A sequential stopping rule that ends a run early, once it is clear on which side of a limit the target lies.
 *
 * @param by how many times its reach the interval must be able to stretch without touching the limit
 * @param checks the most times that a run asks, the end of its budget included, so that a caller can allow for them
 */
public record ThresholdStoppingRule(double limit, double by, int checks) {
    public static final String KEY = "until_clear";

    static ThresholdStoppingRule read(Options options) {
        return new ThresholdStoppingRule(
                options.optionalNumber("of", 0, 1e30)
                        .orElseThrow(() -> new ModelException("'of' is missing: the limit to be clear of")),
                options.number("by", 1.5, 1, 1e6),
                (int) options.whole("checks", 8, 2, 100));
    }

    boolean isMetBy(Figure figure) {
        double value = figure.value();
        return limit < value - by * (value - ConfidenceIntervals.lower(figure))
                || limit > value + by * (ConfidenceIntervals.upper(figure) - value);
    }

    /** Returns the length for the next check, so that those still to come lie at equal ratios up to the longest run. */
    public double nextLength(double length, double longest, int made) {
        return made >= checks - 1
                ? Double.POSITIVE_INFINITY
                : length * Math.pow(longest / length, 1.0 / (checks - made));
    }
}
