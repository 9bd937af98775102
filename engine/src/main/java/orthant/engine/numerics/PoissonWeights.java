package orthant.engine.numerics;

import java.util.function.IntToDoubleFunction;

/**
 * The Poisson probabilities that matter, for any mean. As in Fox and Glynn (1988), they are built outwards from the
 * mode and scaled afterwards, so that nothing underflows. The two tails left out hold less than 10^-20.
 */
public final class PoissonWeights {
    /** The largest mean whose window of counts fits an int. */
    public static final double LARGEST_MEAN = 2e9;

    private final int first;
    private final double[] weights;

    public PoissonWeights(double mean) {
        if (!(mean >= 0 && mean <= LARGEST_MEAN)) {
            throw new IllegalArgumentException("a Poisson mean must be from 0 to 2e9, but is " + mean);
        }
        first = (int) leastCount(mean);
        int mode = (int) mean - first;
        weights = new double[mode + (int) (10 * Math.sqrt(mean)) + 36];
        weights[mode] = 1;
        for (int i = mode; i > 0; i--) {
            weights[i - 1] = weights[i] * (first + i) / mean;
        }
        for (int i = mode + 1; i < weights.length; i++) {
            weights[i] = weights[i - 1] * mean / (first + i);
        }
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
        }
    }

    /** Returns a count below which lies less than exp(-50), by Chernoff's bound. */
    public static double leastCount(double mean) {
        return Math.max(0, Math.floor(mean - 10 * Math.sqrt(mean)));
    }

    /** Returns the chance of a count, which is 0 in the tails that are left out. */
    public double chance(int count) {
        return count < first || count >= first + weights.length ? 0 : weights[count - first];
    }

    /** Returns the chance of more than each count, from 0 up to the first count for which that is 0. */
    public double[] tails() {
        double[] tails = new double[first + weights.length];
        for (int count = tails.length - 2; count >= 0; count--) {
            tails[count] = tails[count + 1] + chance(count + 1);
        }
        return tails;
    }

    /** Returns the mean of a function of the count. */
    public double average(IntToDoubleFunction function) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * function.applyAsDouble(first + i);
        }
        return sum;
    }
}
