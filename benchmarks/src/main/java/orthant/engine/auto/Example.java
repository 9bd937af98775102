package orthant.engine.auto;

import orthant.engine.auto.calibration.RawFigure;

/**
 * One case for a correction to learn from.
 *
 * @param miss the logarithm of the truth over the uncorrected estimate
 * @param noise the standard error of that logarithm
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Example(int fold, double[] inputs, double miss, double noise, double weight) {
    static Example of(int fold, RawFigure quantity, Truth truth, double weight) {
        double value = quantity.row().quantity(truth.value());
        return new Example(
                fold,
                quantity.inputs(),
                quantity.uncorrected().miss(value),
                truth.error() / Math.abs(quantity.row().unit()) / (value + quantity.floor()),
                weight);
    }
}
