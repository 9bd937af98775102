package orthant.engine.model;

import orthant.engine.text.Words;

/** Range checks that NaN and infinity never pass. Each names the key that it checks. */
final class Require {
    /** Times and rates stay inside this range so that their squares and cubes are ordinary doubles. */
    static final double LARGEST = 1e30;

    /** Sums of shares may miss 1 by this much, as 0.34 + 0.56 + 0.1 does in binary. */
    static final double ROUNDING = 1e-9;

    private Require() {}

    static double positive(String key, double value) {
        if (!(value > 0)) {
            throw new ModelException(key + " must be above 0, but is " + Words.number(value), key);
        }
        return between(key, value, 1 / LARGEST, LARGEST);
    }

    static double notNegative(String key, double value) {
        if (!(value >= 0)) {
            throw new ModelException(key + " must be 0 or more, but is " + Words.number(value), key);
        }
        return between(key, value, 0, LARGEST);
    }

    static double between(String key, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new ModelException(
                    key + " must be from " + Words.number(least) + " to " + Words.number(most, 10) + ", but is "
                            + Words.number(value, 10),
                    key);
        }
        return value;
    }

    static void sumsToOne(String key, double sum) {
        if (!(Math.abs(sum - 1) <= ROUNDING)) {
            throw new ModelException(
                    "the shares of " + key + " must add up to 1, but add up to " + Words.number(sum, 10), key);
        }
    }
}
