package orthant.engine.auto.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import orthant.engine.model.Law;
import orthant.engine.model.Station;
import orthant.engine.parametric.Moments;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.HoldingTime;

/** Gathers what a correction is told. */
public final class Predictors {
    /** The multiples of its mean at which a law is compared with the usual one. */
    private static final double[] POINTS = {0.3, 1, 3, 8};

    public static final int SHAPE_FIGURES = POINTS.length;

    private double[] values = new double[64];
    private int size;

    public Predictors add(double... more) {
        if (size + more.length > values.length) {
            values = Arrays.copyOf(values, 2 * (size + more.length));
        }
        System.arraycopy(more, 0, values, size, more.length);
        size += more.length;
        return this;
    }

    public Predictors add(boolean flag) {
        return add(flag ? 1 : 0);
    }

    /** Adds the weighted mean of some lists of one length; with no weight at all, zeros. */
    public Predictors addMean(List<double[]> lists, IntToDoubleFunction weights) {
        double[] sum = new double[lists.get(0).length];
        double total = 1e-300;
        for (int k = 0; k < lists.size(); k++) {
            double weight = weights.applyAsDouble(k);
            total += weight;
            accumulate(sum, weight, lists.get(k));
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] /= total;
        }
        return add(sum);
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public static void accumulate(double[] sum, double weight, double[] figures) {
        for (int i = 0; i < figures.length; i++) {
            sum[i] += weight * figures[i];
        }
    }

    public static double logScv(double scv) {
        return Math.log((scv + 0.25) / 1.25);
    }

    /** Tells whether this is the law that a mean and an SCV alone stand for. */
    public static boolean isUsual(Law law) {
        return law instanceof Law.Constant
                || Distribution.isExponential(law)
                || law instanceof Law.Hyperexponential
                || (law instanceof Law.Gamma && law.scv() < 1);
    }

    /** Returns how far a law's stop-loss transform lies above that of the usual law with its two moments, at a few points. */
    public static double[] shape(Law law) {
        double[] shape = new double[POINTS.length];
        if (!isUsual(law) && law.scv() > 1e-6) {
            Distribution own = Distribution.of(law);
            Distribution usual = Distribution.of(Law.of(law.mean(), law.scv()));
            Arrays.setAll(
                    shape,
                    k -> (own.excess(POINTS[k] * law.mean()) - usual.excess(POINTS[k] * law.mean())) / law.mean());
        }
        return shape;
    }

    /** Returns the share of a holding time's mean square that repairs bring. */
    public static double repairShare(Station station, Moments holding) {
        return holding.square() > 0
                ? holding.mean() * station.availability() * HoldingTime.repairVariance(station) / holding.square()
                : 0;
    }
}
