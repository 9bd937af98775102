package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import orthant.engine.numerics.DenseMatrices;

/** Draws the increments of a Brownian motion without drift. */
public final class BrownianIncrements {
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[][] root;
    private final int[] firstEntry;
    private final double[] draws;

    public BrownianIncrements(double[][] covariance, long seed) {
        normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_RO_SHI_RO_128_PP.create(seed));
        root = DenseMatrices.root(covariance);
        draws = new double[root.length];
        firstEntry = new int[root.length];
        Arrays.setAll(
                firstEntry,
                i -> IntStream.range(0, i)
                        .filter(j -> root[i][j] != 0)
                        .findFirst()
                        .orElse(i));
    }

    /** Returns the work of one draw, in multiplications; a normal number counts as four. */
    public int cost() {
        return IntStream.range(0, root.length).map(i -> i - firstEntry[i] + 5).sum();
    }

    /** Writes the increment over a time with this square root. */
    public void draw(double rootTime, double[] increment) {
        for (int i = 0; i < draws.length; i++) {
            draws[i] = rootTime * normal.sample();
            double[] row = root[i];
            double sum = 0;
            for (int j = firstEntry[i]; j <= i; j++) {
                sum += row[j] * draws[j];
            }
            increment[i] = sum;
        }
    }
}
