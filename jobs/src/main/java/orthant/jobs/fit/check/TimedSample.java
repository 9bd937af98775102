package orthant.jobs.fit.check;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Values with the times at which their customers arrived. When it is full, it keeps every second one, and so on. */
public final class TimedSample {
    /** Enough for a 95th percentile to within 0.3 of a percent. */
    public static final int ENOUGH = 20_000;

    private final double from;
    private final double to;
    private final int most;
    private double[] pairs = new double[16];
    private int size;
    private long seen;
    private long stride = 1;

    /** Takes the span of the times, and an even number of values to keep at most. */
    public TimedSample(double from, double to, int most) {
        this.from = from;
        this.to = to;
        this.most = most;
    }

    /** NaN is a value that is not known, and is left out. */
    public void add(double time, double value) {
        if (Double.isNaN(value) || seen++ % stride != 0) {
            return;
        }
        if (size == most) {
            size /= 2;
            stride *= 2;
            for (int i = 1; i < size; i++) {
                System.arraycopy(pairs, 4 * i, pairs, 2 * i, 2);
            }
        }
        pairs = 2 * size < pairs.length ? pairs : Arrays.copyOf(pairs, Math.min(4 * size, 2 * most));
        pairs[2 * size] = time;
        pairs[2 * size++ + 1] = value;
    }

    int size() {
        return size;
    }

    long count(DoublePredicate when) {
        return IntStream.range(0, size).filter(i -> when.test(pairs[2 * i])).count();
    }

    /** Returns the mean of a function of the values at some times. */
    FitCheck.Range mean(DoublePredicate when, DoubleUnaryOperator function) {
        TimeBlockMeans blocks = new TimeBlockMeans(from, to);
        IntStream.range(0, size)
                .filter(i -> when.test(pairs[2 * i]))
                .forEach(i -> blocks.add(pairs[2 * i], function.applyAsDouble(pairs[2 * i + 1])));
        return FitCheck.Range.around(blocks.mean(), blocks.halfWidth());
    }

    FitCheck.Range shareUpTo(double limit) {
        return mean(time -> true, value -> value <= limit ? 1 : 0);
    }

    /** The interval is Woodruff's: that of the share up to the quantile, read back through the sample. */
    FitCheck.Range quantile(double probability) {
        double[] sorted = IntStream.range(0, size)
                .mapToDouble(i -> pairs[2 * i + 1])
                .sorted()
                .toArray();
        double value = at(sorted, probability);
        FitCheck.Range share = shareUpTo(value);
        double half = share.upper() - share.value();
        return Double.isNaN(half)
                ? FitCheck.Range.around(value, half)
                : new FitCheck.Range(value, at(sorted, probability - half), at(sorted, probability + half));
    }

    private static double at(double[] sorted, double probability) {
        return sorted[Math.max(0, Math.min(sorted.length - 1, (int) Math.ceil(probability * sorted.length) - 1))];
    }
}
