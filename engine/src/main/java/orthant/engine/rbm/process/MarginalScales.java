package orthant.engine.rbm.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.numerics.DenseMatrices;

/**
 * Two one-dimensional pictures of each coordinate, between which its true law mostly lies. In the near one it has its
 * own variance, as under product form. In the far one every other coordinate passes on at once all that reaches it.
 *
 * @param pushRates the long-run push on each face: exact without pull, and otherwise an estimate
 */
public record MarginalScales(List<Double> pushRates, List<HalfLineLaw> near, List<HalfLineLaw> far) {
    /** A picture with no variance would have no density, so it gets this share of the other's. */
    private static final double LEAST_VARIANCE = 1e-4;

    public static MarginalScales of(Srbm process) {
        Optional<double[][]> inverse = DenseMatrices.inverse(process.reflection);
        double[] rates =
                process.hasPull() ? balancedPushes(process) : process.pushRates(new double[process.dimension()]);
        double[] own = new double[process.dimension()];
        double[] through = new double[own.length];
        for (int k = 0; k < own.length; k++) {
            own[k] = process.covariance[k][k];
            through[k] = own[k];
            if (inverse.isPresent() && inverse.get()[k][k] > 0) {
                double[] row = inverse.get()[k];
                through[k] = DenseMatrices.dot(row, DenseMatrices.times(process.covariance, row))
                        * process.reflection[k][k]
                        / row[k];
            }
            double larger = Math.max(own[k], through[k]);
            if (!(larger > 0)) {
                larger = borrowedVariance(process, k);
            }
            own[k] = Math.max(own[k], LEAST_VARIANCE * larger);
            through[k] = Math.max(through[k], LEAST_VARIANCE * larger);
        }
        return at(process, rates, own, through);
    }

    /** A coordinate moved only by pushes whose noise cancels in the long run still wanders as far as they do. */
    private static double borrowedVariance(Srbm process, int k) {
        double variance = 0;
        for (int j = 0; j < process.dimension(); j++) {
            double share = process.reflection[k][j] / process.reflection[j][j];
            variance += share * share * process.covariance[j][j];
        }
        return variance > 0 ? variance : 1e-200;
    }

    private static MarginalScales at(Srbm process, double[] rates, double[] own, double[] through) {
        List<HalfLineLaw> near = new ArrayList<>();
        List<HalfLineLaw> far = new ArrayList<>();
        for (int k = 0; k < rates.length; k++) {
            double drift = process.pull[k] > 0 ? netDrift(process, rates, k) : -rates[k] * process.reflection[k][k];
            near.add(new HalfLineLaw(drift, own[k], process.pull[k]));
            far.add(new HalfLineLaw(drift, through[k], process.pull[k]));
        }
        return new MarginalScales(Arrays.stream(rates).boxed().toList(), near, far);
    }

    /** Returns the coordinate's drift with the other faces' long-run pushes added. */
    public static double netDrift(Srbm process, double[] rates, int k) {
        double drift = process.drift[k];
        for (int j = 0; j < rates.length; j++) {
            drift += j == k ? 0 : process.reflection[k][j] * rates[j];
        }
        return drift;
    }

    /** Treats each coordinate as a diffusion on its own, and iterates the pushes to a fixed point. */
    private static double[] balancedPushes(Srbm process) {
        double[] rates = new double[process.dimension()];
        double damping = process.pushesOnlyDown() ? 1 : 0.5;
        boolean settled = false;
        for (int sweep = 0; sweep < 2_000 && !settled; sweep++) {
            settled = true;
            for (int k = 0; k < rates.length; k++) {
                double drift = netDrift(process, rates, k);
                double push = new HalfLineLaw(drift, process.covariance[k][k], process.pull[k]).pushRate();
                if (process.pull[k] == 0 && push == 0) {
                    // The process is known to be stable, so only this estimate's own error can have starved the face.
                    push = 1e-3 * Math.abs(process.drift[k]);
                }
                double change = push / process.reflection[k][k] - rates[k];
                rates[k] += damping * change;
                settled &= Math.abs(change) <= 1e-10 * rates[k];
            }
        }
        return rates;
    }

    /** Returns the pictures at better estimates of the pushes. An estimate that is not positive is passed over. */
    public MarginalScales refitted(Srbm process, double[] estimates) {
        double[] rates = new double[estimates.length];
        Arrays.setAll(rates, k -> estimates[k] > 0 ? estimates[k] : pushRates.get(k));
        return at(
                process,
                rates,
                near.stream().mapToDouble(HalfLineLaw::variance).toArray(),
                far.stream().mapToDouble(HalfLineLaw::variance).toArray());
    }

    /** Returns the true marginal laws of a process that has product form. */
    public static MarginalScales exact(Srbm process) {
        int d = process.dimension();
        double[] variances =
                IntStream.range(0, d).mapToDouble(k -> process.covariance[k][k]).toArray();
        return at(
                process,
                process.hasPull() ? balancedPushes(process) : process.pushRates(new double[d]),
                variances,
                variances);
    }

    /** Keeps some coordinates, which no other may act on. */
    public MarginalScales select(int[] kept) {
        return new MarginalScales(
                Arrays.stream(kept).mapToObj(pushRates::get).toList(),
                Arrays.stream(kept).mapToObj(near::get).toList(),
                Arrays.stream(kept).mapToObj(far::get).toList());
    }

    /** Returns the picture with more variance. */
    public HalfLineLaw wider(int k) {
        return near.get(k).variance() > far.get(k).variance() ? near.get(k) : far.get(k);
    }
}
