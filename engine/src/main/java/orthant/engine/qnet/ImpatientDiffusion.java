package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.rbm.process.HalfLineLaw;
import orthant.engine.rbm.process.Srbm;

/**
 * The reflected Ornstein-Uhlenbeck process of Reed and Ward 2004 about some thinned flows, in customers present. Its
 * drift is set so that, if each coordinate behaved as its station alone, it would carry just those flows.
 */
final class ImpatientDiffusion {
    /** The load that stands in for an overloaded station's, while the other stations' variability is being found. */
    private static final double NEARLY_FULL = 0.999;

    /** No station's variability is taken to be below this, so that its wait keeps a density. */
    private static final double LEAST_VARIABILITY = 1e-12;

    private static final double MOST_VARIABILITY = 1e12;

    final Srbm process;
    final List<String> warnings = new ArrayList<>();

    /** Each station alone, with Poisson input and exponential service but for its variability. */
    private final List<HalfLineLaw> alone = new ArrayList<>();

    private final double[] inflows;
    private final double[] capacities;
    private final double[] paces;
    private final double[] variability;
    private final double[][] content;

    ImpatientDiffusion(
            ImpatientSteps steps,
            ThinnedTraffic traffic,
            double[] variability,
            Pacing pacing,
            boolean paperCovariance) {
        int d = steps.dimension();
        this.variability = variability;
        double[] shares = traffic.queueShares();
        inflows = steps.sumAtStations(s -> traffic.arriving[s]);
        double[] offered = steps.sumAtStations(s -> traffic.arriving[s] * steps.times[s]);
        double[] pull = steps.sumAtStations(s -> shares[s] * steps.hazards[s]);
        capacities = new double[d];
        Arrays.setAll(capacities, k -> steps.station(k).servers() * inflows[k] / offered[k]);
        double[] loads = new double[d];
        Arrays.setAll(loads, k -> traffic.queues.get(k).overloaded ? NEARLY_FULL : inflows[k] / capacities[k]);
        content = steps.workloads.content(s -> shares[s]);
        double[][] reflection = steps.workloads.reflection(content, warnings);
        paces = pacing.paces(reflection, loads);
        double[] idle = new double[d];
        for (int k = 0; k < d; k++) {
            alone.add(new HalfLineLaw(
                    (loads[k] - 1) * capacities[k] * paces[k], 2 * inflows[k] * variability[k], pull[k]));
            idle[k] = alone.get(k).pushRate() / capacities[k];
        }
        double[] pushes = DenseMatrices.times(reflection, idle);
        double[] drift = new double[d];
        Arrays.setAll(drift, k -> pull[k] * alone.get(k).mean() - pushes[k]);
        double[][] noise = paperCovariance
                ? paperNoise(steps, traffic)
                : steps.workloads.covariance(s -> traffic.starting[s], s -> traffic.arriving[s] - traffic.starting[s]);
        process = new Srbm(
                drift, DenseMatrices.transform(reflection, noise), DenseMatrices.scaleColumns(reflection, paces), pull);
    }

    /** The paper takes every server to be always busy, and leaves out the noise of giving up. */
    private static double[][] paperNoise(ImpatientSteps steps, ThinnedTraffic traffic) {
        double[] busy = steps.sumAtStations(s -> traffic.starting[s] * steps.times[s]);
        return steps.workloads.covariance(
                s -> {
                    int k = steps.workloads.coordinate(s);
                    return traffic.starting[s] * (k < 0 ? 1 : steps.station(k).servers() / busy[k]);
                },
                s -> 0);
    }

    /** Returns the variability that each station's own noise implies, which is a first guess at the true one. */
    double[] localVariability() {
        return IntStream.range(0, inflows.length)
                .mapToDouble(k -> Math.max(
                        0.01,
                        process.covariance[k][k]
                                / process.reflection[k][k]
                                * paces[k]
                                * capacities[k]
                                / (2 * inflows[k])))
                .toArray();
    }

    /** Returns the largest relative gap between a coordinate's mean and its station's alone. */
    double mismatch(double[] means) {
        return IntStream.range(0, means.length)
                .filter(k -> means[k] > 0)
                .mapToDouble(k -> Math.abs(alone.get(k).mean() / means[k] - 1))
                .max()
                .orElse(0);
    }

    /** Returns the variability at which each station alone has the target mean, at the net drift that the means imply. */
    double[] variabilityFor(double[] means, double[] targets) {
        double[] extraLosses = new double[means.length];
        Arrays.setAll(
                extraLosses, k -> process.pull[k] * (means[k] - alone.get(k).mean()));
        double[] extraIdle = DenseMatrices.times(content, extraLosses);
        return IntStream.range(0, means.length)
                .mapToDouble(
                        k -> match(k, alone.get(k).drift() + extraLosses[k] - capacities[k] * extraIdle[k], targets[k]))
                .toArray();
    }

    /** Bisects, unless the present variability fits already: at an overloaded station nearly any would. */
    private double match(int k, double drift, double target) {
        DoubleUnaryOperator mean = value -> new HalfLineLaw(drift, 2 * inflows[k] * value, process.pull[k]).mean();
        if ((process.pull[k] == 0 && drift >= 0)
                || Math.abs(mean.applyAsDouble(variability[k]) - target) <= 1e-10 * target) {
            return variability[k];
        }
        if (drift > 0 && target <= drift / process.pull[k]) {
            // No variability gives less than the fluid level, so the target's own error is all that it shows.
            return variability[k];
        }
        double low = LEAST_VARIABILITY;
        double high = MOST_VARIABILITY;
        for (int round = 0; round < 40; round++) {
            double middle = Math.sqrt(low * high);
            if (mean.applyAsDouble(middle) > target) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Math.sqrt(low * high);
    }
}
