package orthant.jobs.sensitivity;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Estimates shares of variance from two independent samples A and B, and for each parameter, A with that parameter from B.
 * The first-order estimator is Saltelli's and the total one Jansen's. Intervals are by the percentile bootstrap over the
 * draws, which treats them as independent and so errs on the wide side for a sample that is evenly spread.
 */
final class SobolIndices {
    private static final int RESAMPLES = 400;

    private final double[] a;
    private final double[] b;
    private final double mean;

    /** Takes the figure at each draw of A and of B. */
    SobolIndices(double[] a, double[] b) {
        this.a = a.clone();
        this.b = b.clone();
        mean = (StatUtils.mean(a) + StatUtils.mean(b)) / 2;
    }

    boolean varies() {
        return StatUtils.variance(a) > 1e-20 * mean * mean;
    }

    Ranking.Effect firstOrder(double[] mixed) {
        return share(i -> (b[i] - mean) * (mixed[i] - a[i]));
    }

    Ranking.Effect total(double[] mixed) {
        return share(i -> (mixed[i] - a[i]) * (mixed[i] - a[i]) / 2);
    }

    private Ranking.Effect share(IntToDoubleFunction term) {
        Random random = new Random(1);
        double[] resampled = IntStream.range(0, RESAMPLES)
                .mapToDouble(any -> share(term, random.ints(a.length, 0, a.length)))
                .toArray();
        return new Ranking.Effect(
                share(term, IntStream.range(0, a.length)),
                StatUtils.percentile(resampled, 2.5),
                StatUtils.percentile(resampled, 97.5));
    }

    private double share(IntToDoubleFunction term, IntStream draws) {
        double part = 0;
        double variance = 0;
        for (int i : draws.toArray()) {
            part += term.applyAsDouble(i);
            variance += ((a[i] - mean) * (a[i] - mean) + (b[i] - mean) * (b[i] - mean)) / 2;
        }
        return part / variance + 0.0;
    }
}
