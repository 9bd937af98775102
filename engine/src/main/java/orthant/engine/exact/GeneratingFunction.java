package orthant.engine.exact;

import org.jspecify.annotations.Nullable;

/**
 * A power series with one variable for each closed class, cut off at the populations. Its coefficients are never
 * negative, and each has its own binary exponent, so that no population can overflow them.
 */
final class GeneratingFunction {
    private final int[] populations;
    private final int[] strides;
    private final double[] fractions;
    private final int[] exponents;

    private GeneratingFunction(int[] populations, int[] strides, double[] fractions, int[] exponents) {
        this.populations = populations;
        this.strides = strides;
        this.fractions = fractions;
        this.exponents = exponents;
    }

    /** Returns the series of exp(sum of demand times variable): the normalizing constants of a pure delay. */
    static GeneratingFunction ofDelay(int[] populations, double[] demands) {
        int[] strides = new int[populations.length];
        int size = 1;
        for (int r = 0; r < populations.length; r++) {
            strides[r] = size;
            size *= populations[r] + 1;
        }
        GeneratingFunction series = new GeneratingFunction(populations, strides, new double[size], new int[size]);
        series.fractions[0] = 1;
        for (int i = 1; i < size; i++) {
            int r = 0;
            while (series.count(i, r) == 0) {
                r++;
            }
            series.add(i, series, i - strides[r], demands[r] / series.count(i, r));
        }
        return series;
    }

    /** A station's load as a series: the servers that open classes keep busy, plus each closed class's demand times its variable. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Load(double open, double[] demands) {}

    /** Returns this times a load times a factor, plus another series if there is one. */
    GeneratingFunction timesLoad(Load load, double factor, @Nullable GeneratingFunction plus) {
        GeneratingFunction product = plus == null
                ? new GeneratingFunction(populations, strides, new double[fractions.length], new int[fractions.length])
                : plus.copy();
        product.addScaled(this, load.open * factor);
        product.addShifted(this, load.demands, factor);
        return product;
    }

    /** Returns this over 1 - factor times a load. */
    GeneratingFunction overIdle(Load load, double factor) {
        double idle = 1 - factor * load.open;
        GeneratingFunction quotient = copy();
        quotient.addScaled(this, 1 / idle - 1);
        quotient.addShifted(quotient, load.demands, factor / idle);
        return quotient;
    }

    /** Returns a coefficient of this over one of another. Each is at the full populations, less one of a class or none (-1). */
    double ratio(int less, GeneratingFunction other, int otherLess) {
        int top = fractions.length - 1;
        int own = less < 0 ? top : top - strides[less];
        int theirs = otherLess < 0 ? top : top - strides[otherLess];
        return Math.scalb(fractions[own] / other.fractions[theirs], exponents[own] - other.exponents[theirs]);
    }

    private GeneratingFunction copy() {
        return new GeneratingFunction(populations, strides, fractions.clone(), exponents.clone());
    }

    private void addScaled(GeneratingFunction source, double factor) {
        for (int i = 0; factor > 0 && i < fractions.length; i++) {
            add(i, source, i, factor);
        }
    }

    private void addShifted(GeneratingFunction source, double[] demands, double factor) {
        for (int i = 1; i < fractions.length; i++) {
            for (int r = 0; r < demands.length; r++) {
                if (demands[r] > 0 && count(i, r) > 0) {
                    add(i, source, i - strides[r], demands[r] * factor);
                }
            }
        }
    }

    private int count(int index, int customerClass) {
        return index / strides[customerClass] % (populations[customerClass] + 1);
    }

    private void add(int index, GeneratingFunction source, int from, double factor) {
        double term = source.fractions[from] * factor;
        if (term == 0) {
            return;
        }
        int termExponent = source.exponents[from];
        int exponent = fractions[index] == 0 ? termExponent : Math.max(termExponent, exponents[index]);
        double sum =
                Math.scalb(fractions[index], exponents[index] - exponent) + Math.scalb(term, termExponent - exponent);
        int shift = Math.getExponent(sum);
        fractions[index] = Math.scalb(sum, -shift);
        exponents[index] = exponent + shift;
    }
}
