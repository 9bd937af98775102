package orthant.engine.parametric;

import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;

/** The mean of a time, and the mean of its square. */
public record Moments(double mean, double square) {
    public static final Moments ZERO = new Moments(0, 0);

    public static Moments of(double mean, double scv) {
        return new Moments(mean, mean * mean * (1 + scv));
    }

    public double variance() {
        return Math.max(0, square - mean * mean);
    }

    public double scv() {
        return mean > 0 ? variance() / (mean * mean) : 0;
    }

    /** Returns the moments of the sum with an independent time. */
    public Moments plus(Moments other) {
        return new Moments(mean + other.mean, square + 2 * mean * other.mean + other.square);
    }

    public Moments times(double factor) {
        return new Moments(factor * mean, factor * factor * square);
    }

    /** Adds one case of a mixture, with its chance. */
    public Moments or(double chance, Moments other) {
        return new Moments(mean + chance * other.mean, square + chance * other.square);
    }

    /** Returns a gamma law with these moments. */
    public Distribution distribution() {
        return Distribution.of(scv() < 1e-4 ? new Law.Constant(mean) : new Law.Gamma(mean, Math.min(50, scv())));
    }
}
