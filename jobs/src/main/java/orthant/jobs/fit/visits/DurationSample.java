package orthant.jobs.fit.visits;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/** The moments of all of some times, and the first few thousand themselves, which must come in random order. */
public final class DurationSample {
    private static final int KEPT = 5_000;

    private final Variance variance = new Variance();
    private double[] kept = new double[8];
    private double sum;
    private long zeros;

    public void add(double time) {
        int count = (int) Math.min(count(), KEPT);
        if (count < KEPT) {
            kept = count < kept.length ? kept : Arrays.copyOf(kept, 2 * count);
            kept[count] = time;
        }
        variance.increment(time);
        sum += time;
        zeros += time == 0 ? 1 : 0;
    }

    public long count() {
        return variance.getN();
    }

    public double mean() {
        return sum / count();
    }

    public double scv() {
        return variance.getResult() / (mean() * mean());
    }

    public double shareOfZeros() {
        return (double) zeros / count();
    }

    public double[] sorted() {
        return Arrays.stream(kept, 0, (int) Math.min(count(), KEPT)).sorted().toArray();
    }
}
