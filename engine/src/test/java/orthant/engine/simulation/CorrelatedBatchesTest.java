package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.simulation.statistics.RatioEstimate;

/** The error of a mean, where batches are as correlated as a run that counts as settled may have them. */
class CorrelatedBatchesTest {
    private static final int RUNS = 2_000;
    private static final int STEPS = 10;

    /** Student's t at 31 degrees of freedom. */
    private static final double T = 2.04;

    /** An Ornstein-Uhlenbeck process has mean 0. Batches of these lengths, in relaxation times, correlate by 0.3 to 0.7. */
    @ParameterizedTest
    @CsvSource({"128, 2.2", "128, 1.1", "128, 0.56", "64, 1.1", "64, 0.8", "64, 0.56"})
    void intervalsHoldTheMean(int batches, double length) {
        Random random = new Random(1);
        double kept = Math.exp(-length / STEPS);
        double[] steps = new double[batches];
        Arrays.fill(steps, STEPS);
        int held = 0;
        for (int run = 0; run < RUNS; run++) {
            double[] sums = new double[batches];
            double level = random.nextGaussian();
            for (int i = 0; i < batches * STEPS; i++) {
                level = kept * level + Math.sqrt(1 - kept * kept) * random.nextGaussian();
                sums[i / STEPS] += level;
            }
            RatioEstimate mean = RatioEstimate.of(sums, steps);
            held += Math.abs(mean.value()) <= T * mean.error() ? 1 : 0;
        }
        assertThat((double) held / RUNS).isBetween(0.93, 0.97);
    }
}
