package orthant.engine.auto;

/**
 * An estimate and the scale of its likely error.
 *
 * @param floor what is added to the value and to the truth before their ratio is taken
 * @param spread the typical size of the logarithm of that ratio
 */
record Prediction(double value, double floor, double spread) {
    /** Returns the end of the range so many spreads above the value, or below it if that number is negative. */
    double moved(double spreads) {
        double end = Math.max(0, (value + floor) * Math.exp(spreads * spread) - floor);
        return spreads < 0 ? Math.min(value, end) : Math.max(value, end);
    }

    /** Returns the logarithm of the ratio of a true value to this one. */
    double miss(double truth) {
        return Math.log((truth + floor) / (value + floor));
    }
}
