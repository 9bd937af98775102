package orthant.jobs.ingest.log;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/** The moments of all of some times, and the first few thousand themselves, which must come in random order. */
final class Durations {
    private static final int KEPT = 5_000;

    private final Variance variance = new Variance();
    private double[] kept = new double[8];
    private double sum;
    private long zeros;

    void add(double time) {
        int count = (int) Math.min(count(), KEPT);
        if (count < KEPT) {
            kept = count < kept.length ? kept : Arrays.copyOf(kept, 2 * count);
            kept[count] = time;
        }
        variance.increment(time);
        sum += time;
        zeros += time == 0 ? 1 : 0;
    }

    long count() {
        return variance.getN();
    }

    double mean() {
        return sum / count();
    }

    double scv() {
        return variance.getResult() / (mean() * mean());
    }

    double shareOfZeros() {
        return (double) zeros / count();
    }

    double[] sorted() {
        return Arrays.stream(kept, 0, (int) Math.min(count(), KEPT)).sorted().toArray();
    }
}
