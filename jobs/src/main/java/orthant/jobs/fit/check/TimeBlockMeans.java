package orthant.jobs.fit.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.statistics.distribution.TDistribution;

/** A mean over twenty equal stretches of time. They are nearly independent, though neighbouring waits are not. */
public final class TimeBlockMeans {
    static final int COUNT = 20;

    private final double from;
    private final double to;
    private final double[] sums = new double[COUNT];
    private final double[] counts = new double[COUNT];

    public TimeBlockMeans(double from, double to) {
        this.from = from;
        this.to = to;
    }

    /** Takes a value at a time. NaN is a value that is not known, and is left out. */
    public void add(double time, double value) {
        if (!Double.isNaN(value)) {
            int block = Math.max(0, Math.min(COUNT - 1, (int) ((time - from) / (to - from) * COUNT)));
            sums[block] += value;
            counts[block]++;
        }
    }

    /** Returns these values together with a share of another's, over the same time. */
    public TimeBlockMeans plus(TimeBlockMeans other, double share) {
        TimeBlockMeans both = new TimeBlockMeans(from, to);
        Arrays.setAll(both.sums, b -> sums[b] + share * other.sums[b]);
        Arrays.setAll(both.counts, b -> counts[b] + share * other.counts[b]);
        return both;
    }

    private double count() {
        return DoubleStream.of(counts).sum();
    }

    public double sum() {
        return DoubleStream.of(sums).sum();
    }

    public double mean() {
        return sum() / count();
    }

    /** Returns the half-width of a 95% interval for the mean, by the ratio estimator over blocks. */
    public double halfWidth() {
        double mean = mean();
        long used = DoubleStream.of(counts).filter(count -> count > 0).count();
        if (used < 2) {
            return Double.NaN;
        }
        double squares = IntStream.range(0, COUNT)
                .mapToDouble(b -> sums[b] - mean * counts[b])
                .map(miss -> miss * miss)
                .sum();
        return TDistribution.of(used - 1.0).inverseSurvivalProbability(0.025)
                * Math.sqrt(squares * used / (used - 1))
                / count();
    }

    /** Returns how the mean changes from the first block to the last, if it does. */
    public Optional<String> trendOfMean() {
        return trend(
                IntStream.range(0, COUNT).mapToDouble(b -> sums[b] / counts[b]).toArray());
    }

    public Optional<String> trendOfCount() {
        return trend(counts);
    }

    /** A line's slope counts if chance would give it once in 1,000 logs, and it moves the mean by a tenth. */
    private static Optional<String> trend(double[] values) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, COUNT).filter(b -> !Double.isNaN(values[b])).forEach(b -> line.addData(b, values[b]));
        double change = line.getSlope() * COUNT / line.predict((COUNT - 1) / 2.0);
        if (line.getN() < 5 || !(Math.abs(change) > 0.1 && line.getSignificance() < 0.001)) {
            return Optional.empty();
        }
        return Optional.of((change > 0 ? "rises" : "falls") + " over the log, by " + Math.round(100 * Math.abs(change))
                + "% of its mean");
    }
}
