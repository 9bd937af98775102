package orthant.engine.renewal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Bounds on the mean wait W in Lindley's recursion, proved from a test function F. In the steady state F has no drift,
 * so the mean wait is also the mean of the residual r(w) = w + E[F(w + service - gap)] - F(w). Wherever r(w) is at most
 * a + bw, the mean wait is therefore at most a / (1 - b), and likewise from below. Any F gives true bounds, and the
 * solution of Poisson's equation makes r constant.
 *
 * <p>F is 0 up to 0, convex, and linear between lattice points. Its second differences are given for the first quarter of
 * the lattice and are 1 / drift from there on. The residual is computed over the first half, and bounded beyond it by the
 * gap's tail. Where waits beyond the first eighth are known to be rare, the line may bend there. Everything is in lattice steps.
 */
final class DriftBounds {
    /**
     * Rounding the wait, the service and the gap raises the mean of F by at most this share of its mean second difference.
     * For Y the sum of three coin tosses, E[max(Y - k, 0)] - max(E[Y] - k, 0) is at most 2/3 of P(Y = k).
     */
    private static final double ROUNDING = 2.0 / 3;

    /** The allowance for floating-point error in a second difference, as a share of the largest. */
    private static final double NOISE = 1e-15;

    private final double[] residual;

    /** The second differences of E[F(w + service - gap)]. */
    private final double[] bends;

    private final double noise;

    /** How far the residual may be off everywhere. */
    private final double doubt;

    /** Beyond its last point: the residual's greatest slope, its greatest change, and the greatest bend. */
    private final double farSlope;

    private final double farChange;
    private final double farBend;

    /** At least the mean excess of the wait over an eighth of the lattice. */
    private final double farWait;

    DriftBounds(
            LatticeLaw gap, LatticeLaw service, double drift, Spectrum.Circle circle, double[] given, double farWait) {
        this.farWait = farWait;
        int size = gap.size();
        int last = size / 2;
        double[] curvature = Arrays.copyOf(given, size);
        Arrays.fill(curvature, given.length, size, 1 / drift);
        double[] afterGap = new Spectrum(circle, curvature)
                .times(new Spectrum(circle, gap.masses()), false)
                .invert();
        afterGap = Arrays.copyOf(afterGap, size);
        bends = new Spectrum(circle, afterGap)
                .times(new Spectrum(circle, service.masses()), true)
                .invert();
        LatticeLaw.Span beyond = service.excessFrom(size);
        residual = new double[last + 1];
        residual[0] = (beyond.lower() + beyond.upper()) / (2 * drift);
        double slope = 1 - curvature[0] + service.excess(size - 1) / drift;
        double allExcess = beyond.upper();
        for (int v = 0; v < size; v++) {
            residual[0] += afterGap[v] * service.excess(v);
            slope += afterGap[v] * service.above(v - 1);
            allExcess += service.excess(v);
        }
        for (int i = 0; i <= last; i++) {
            bends[i] += service.above(size - i - 1) / drift;
            if (i > 0) {
                residual[i] = residual[i - 1] + slope;
                slope += bends[i] - curvature[i];
            }
        }
        double largest = Math.max(1 / drift, Arrays.stream(given).max().orElseThrow());
        noise = NOISE * largest;
        // Beyond the lattice, the second differences after a gap were taken to be 1 / drift. They may be off by this.
        double unseen = 2 * largest * gap.above(size - given.length - 1);
        doubt = (beyond.upper() - beyond.lower()) / (2 * drift)
                + unseen * (service.excessFrom(size - last).upper() + service.above(size - last - 1))
                + noise * (allExcess + 100 * gap.mean());
        double unsettled = unsettledSlope(given, drift);
        int far = last - given.length;
        farSlope = gap.excess(last) / drift + unsettled * gap.above(far);
        farChange = gap.excessFrom(last).upper() / drift + unsettled * gap.excess(far);
        farBend = 1 / drift + largest * gap.above(far - 1);
    }

    /** Returns the most by which F's slope differs, anywhere, from that of the parabola which it ends as. */
    private static double unsettledSlope(double[] given, double drift) {
        double rest = 0;
        double most = 0;
        for (int k = given.length - 1; k >= 0; k--) {
            rest += given[k] - 1 / drift;
            most = Math.max(most, Math.abs(rest));
        }
        return most;
    }

    /** Returns an upper bound on the mean wait. Rounding only adds to it, as F is convex. */
    double upper() {
        return bound(1, i -> residual[i], residual[residual.length - 1]);
    }

    /** Returns a lower bound on the mean wait of the rounded laws. */
    double lowerOnLattice() {
        return bound(-1, i -> residual[i], residual[residual.length - 1]);
    }

    /** Returns a lower bound on the mean wait of the laws before rounding. */
    double lower() {
        return bound(-1, i -> residual[i] - ROUNDING * bends[i], residual[residual.length - 1] - ROUNDING * farBend);
    }

    /** Tries lines of many slopes above the values (side 1) or below them (side -1), and returns the best bound. */
    private double bound(int side, IntToDoubleFunction value, double farValue) {
        int last = residual.length - 1;
        int knee = last / 4;
        double[] worst = new double[last + 1];
        Arrays.setAll(worst, i -> side * value.applyAsDouble(i) + doubt + noise * i * i);
        double farWorst = side * farValue + doubt + noise * last * last;
        double best = Double.POSITIVE_INFINITY;
        for (double slope = 1e-12; slope < 0.9; slope *= slope < 1e-5 ? 30 : 2) {
            double near = Double.NEGATIVE_INFINITY;
            for (int i = 0; i <= knee; i++) {
                near = Math.max(near, worst[i] - slope * i);
            }
            double straight = Math.max(near, farWorst - slope * last + (slope < farSlope ? farChange : 0));
            double bend = Math.max(farSlope, (farWorst - slope * last - near) / (last - knee));
            for (int i = knee + 1; i <= last; i++) {
                double over = worst[i] - slope * i;
                straight = Math.max(straight, over);
                bend = over - near > bend * (i - knee) ? (over - near) / (i - knee) : bend;
            }
            double height = Math.min(straight, Double.isFinite(farWait) ? near + bend * farWait : straight);
            double bound = height / (1 - side * slope);
            best = bound < best ? bound : best;
        }
        return side * best;
    }
}
