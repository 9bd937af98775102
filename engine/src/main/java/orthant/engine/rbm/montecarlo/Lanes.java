package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Arithmetic on one figure of many paths at once, each path in its own lane. The loops are plain enough for the compiler to
 * turn into vector instructions, and give the same bits without them.
 */
final class Lanes {
    static final int COUNT = 256;

    private Lanes() {}

    static float[][] zeros(int rows) {
        return new float[rows][COUNT];
    }

    static void add(float[] sum, float[] term) {
        for (int i = 0; i < COUNT; i++) {
            sum[i] += term[i];
        }
    }

    static void add(float[] sum, float factor, float[] term) {
        for (int i = 0; i < COUNT; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** A weighted sum of some rows of a table. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Mix(int[] rows, float[] weights) {
        /** Keeps the weights that are larger than the given one, either way. */
        static Mix of(double[] weights, double least) {
            int[] rows = IntStream.range(0, weights.length)
                    .filter(j -> Math.abs(weights[j]) > least)
                    .toArray();
            float[] kept = new float[rows.length];
            IntStream.range(0, rows.length).forEach(m -> kept[m] = (float) weights[rows[m]]);
            return new Mix(rows, kept);
        }

        /** Writes the sum, times a factor. */
        void apply(float[][] table, float factor, float[] out) {
            Arrays.fill(out, 0);
            int m = 0;
            for (; m + 1 < rows.length; m += 2) {
                addTwo(out, factor * weights[m], table[rows[m]], factor * weights[m + 1], table[rows[m + 1]]);
            }
            if (m < rows.length) {
                add(out, factor * weights[m], table[rows[m]]);
            }
        }

        private static void addTwo(float[] sum, float a, float[] one, float b, float[] other) {
            for (int i = 0; i < COUNT; i++) {
                sum[i] += a * one[i] + b * other[i];
            }
        }
    }
}
