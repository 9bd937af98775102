package orthant.engine.auto;

/**
 * One case for a correction to learn from.
 *
 * @param miss the logarithm of the truth over the uncorrected estimate
 * @param noise the standard error of that logarithm
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Example(int fold, double[] inputs, double miss, double noise, double weight) {
    static Example of(int fold, double[] inputs, Prediction uncorrected, Truth truth, double weight) {
        return new Example(
                fold,
                inputs,
                uncorrected.miss(truth.value()),
                truth.error() / (truth.value() + uncorrected.floor()),
                weight);
    }
}
