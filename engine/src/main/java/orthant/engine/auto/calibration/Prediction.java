package orthant.engine.auto.calibration;

/**
 * An estimate and the scale of its likely error.
 *
 * @param floor what is added to the value and to the truth before their ratio is taken
 * @param spread the typical size of the logarithm of that ratio
 */
public record Prediction(double value, double floor, double spread) {
    public static final Prediction ZERO = new Prediction(0, 0, 0);

    /** Returns the end of the range so many spreads above the value, or below it if that number is negative. */
    public double moved(double spreads) {
        double end = Math.max(0, (value + floor) * Math.exp(spreads * spread) - floor);
        return spreads < 0 ? Math.min(value, end) : Math.max(value, end);
    }

    /** Returns the logarithm of the ratio of a true value to this one. */
    public double miss(double truth) {
        return Math.log((truth + floor) / (value + floor));
    }

    /** Returns an estimate with a typical error in its own unit. */
    public static Prediction withError(double value, double floor, double error) {
        return new Prediction(value, floor, value + floor > 0 ? error / (value + floor) : 0);
    }

    /** Returns the typical error in the estimate's own unit. */
    public double error() {
        return (value + floor) * spread;
    }

    public Prediction times(double factor) {
        return new Prediction(factor * value, factor * floor, spread);
    }

    /** Returns the sum with an estimate whose error is independent of this one's. */
    public Prediction plus(Prediction other) {
        return withError(
                value + other.value, floor + other.floor, Math.sqrt(error() * error() + other.error() * other.error()));
    }

    /** Returns the sum with an estimate that errs in step with this one. */
    public Prediction plusAlike(Prediction other) {
        return withError(value + other.value, floor + other.floor, error() + other.error());
    }
}
