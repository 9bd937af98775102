package orthant.engine.renewal;

import java.util.Arrays;
import orthant.engine.queueing.Distribution;

/**
 * A time, less a fixed shift, in lattice steps and rounded up or down at random so that its mean is kept. Such rounding
 * leaves the stop-loss transform as it was at every lattice point, which gives all the rest.
 */
final class LatticeLaw {
    /** The ratio between neighbouring points at which the tail beyond the lattice is read. */
    private static final double TAIL_RATIO = 1.004;

    private final Distribution law;
    private final double shift;
    private final double step;
    private final double[] excess;

    /** Bounds on a sum. */
    record Span(double lower, double upper) {}

    LatticeLaw(Distribution law, double shift, double step, int size) {
        this.law = law;
        this.shift = shift;
        this.step = step;
        excess = new double[size + 1];
        for (int j = 0; j <= size && (j == 0 || excess[j - 1] > 1e-30 * excess[0]); j++) {
            excess[j] = read(j);
        }
    }

    int size() {
        return excess.length - 1;
    }

    double mean() {
        return excess[0];
    }

    /** Returns E[max(X - j, 0)]. */
    double excess(int j) {
        return excess[j];
    }

    /** Returns P(X &gt; j), for j from -1. */
    double above(int j) {
        return j < 0 ? 1 : excess[j] - excess[j + 1];
    }

    double[] masses() {
        double[] masses = new double[size()];
        Arrays.setAll(masses, j -> above(j - 1) - above(j));
        return masses;
    }

    /** Bounds the sum of the excess over all points from this one on. It is convex, so chords lie above it. */
    Span excessFrom(int first) {
        double lower = 0;
        double upper = 0;
        double from = first;
        double atFrom = excess[first];
        while (atFrom * from > 1e-14 * upper + 1e-30) {
            if (from > 1e150) {
                // A power tail that has barely a variance cannot be summed.
                return new Span(lower, Double.POSITIVE_INFINITY);
            }
            double to = Math.ceil(from * TAIL_RATIO);
            double atTo = read(to);
            double count = to - from;
            lower += count * read((from + to - 1) / 2);
            upper += (atFrom * (count + 1) + atTo * (count - 1)) / 2;
            from = to;
            atFrom = atTo;
        }
        return new Span(lower, upper * (1 + 1e-10));
    }

    private double read(double point) {
        return law.excess(shift + point * step) / step;
    }
}
