package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import orthant.engine.numerics.DenseMatrices;

/**
 * Draws Brownian increments for every lane. Drawing each normal number would take most of the time, so the lanes read side
 * by side from a random place in a shuffled table of normal quantiles. Each lane's numbers are then independent draws
 * from that table, and two lanes' are correlated by well under 1%.
 */
final class LaneNoise {
    private static final int TABLE = 1 << 15;
    private static final float[] QUANTILES = quantiles();

    private final UniformRandomProvider random;
    private final float[] table = new float[TABLE + Lanes.COUNT];
    private final List<Lanes.Mix> root;
    private final float[][] draws;

    /** Each coordinate's increments are in its own unit. */
    LaneNoise(double[][] covariance, double[] units, long seed) {
        random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
        System.arraycopy(ArraySampler.shuffle(random, QUANTILES.clone()), 0, table, 0, TABLE);
        System.arraycopy(table, 0, table, TABLE, Lanes.COUNT);
        double[][] factor = DenseMatrices.root(covariance);
        root = IntStream.range(0, units.length)
                .mapToObj(k -> Lanes.Mix.of(
                        Arrays.stream(factor[k]).map(entry -> entry / units[k]).toArray(),
                        1e-4 * Math.sqrt(covariance[k][k]) / units[k]))
                .toList();
        draws = Lanes.zeros(units.length);
    }

    /** Returns quantiles at equal steps, with a mean of 0 and stretched to a variance of 1. */
    private static float[] quantiles() {
        double[] upper = IntStream.range(0, TABLE / 2)
                .mapToDouble(i -> InverseErf.value((2 * i + 1.0) / TABLE))
                .toArray();
        double deviation = Math.sqrt(DenseMatrices.dot(upper, upper) / upper.length);
        float[] all = new float[TABLE];
        for (int i = 0; i < upper.length; i++) {
            all[2 * i] = (float) (upper[i] / deviation);
            all[2 * i + 1] = -all[2 * i];
        }
        return all;
    }

    /** Returns the passes over the lanes that one draw takes. */
    int passes() {
        return root.stream().mapToInt(row -> 2 + (row.rows().length + 1) / 2).sum();
    }

    void draw(double time, float[][] increments) {
        for (int k = 0; k < draws.length; k++) {
            System.arraycopy(table, random.nextInt() & (TABLE - 1), draws[k], 0, Lanes.COUNT);
            root.get(k).apply(draws, (float) Math.sqrt(time), increments[k]);
        }
    }
}
