package orthant.engine.method;

import java.util.Locale;

/** What kind of number an estimate is, and so what its range means. */
public enum Kind {
    /** The range equals the value. */
    EXACT,
    /** The range is guaranteed, and the value is its midpoint. */
    BOUNDS,
    /** The range is a 95% confidence interval. */
    CONFIDENCE,
    /** The range held the truth for 90% of comparable test networks. */
    CALIBRATED,
    /** The range, if any, is the solver's for the approximating model, and says nothing of that model's own error. */
    APPROXIMATION;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
