package orthant.engine.markov;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import orthant.engine.method.Outputs;

/**
 * Where the bounds must be close, and how close.
 *
 * @param everywhere whether the gap must hold at all times, and not only where the outputs read the curve
 */
public record GapTarget(double gap, Outputs outputs, boolean everywhere) {
    /** The share of the gap left to the mass that is still under way when the jumps stop. */
    private static final double UNFINISHED = 0.15;

    public static GapTarget everywhere(double gap) {
        return new GapTarget(gap, Outputs.NONE, true);
    }

    /** Returns the gap to aim for. A quantile far in a tail needs one that is small beside that tail. */
    public double aim() {
        return outputs.quantiles().stream().mapToDouble(this::aimAt).reduce(gap, Math::min);
    }

    private double aimAt(double share) {
        return Math.min(gap, Math.max(1e-8, Math.min(share, 1 - share) / 4));
    }

    /** Returns the mass that may be left under way. Once a loss has spoilt the aim, a small share of that loss will do. */
    public double remainder(double loss) {
        return Math.max(UNFINISHED * aim(), 0.05 * loss);
    }

    /** Returns the last time at which the curve will be read, as far as it can tell yet. */
    public double horizon(CdfBounds curve) {
        List<Double> times = outputs.times();
        List<Double> shares = outputs.quantiles();
        if (everywhere) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(
                times.isEmpty() ? 0 : times.get(times.size() - 1),
                shares.isEmpty() ? 0 : curve.latest(shares.get(shares.size() - 1)));
    }

    /** Returns the widest gap at the points that are read. */
    public double widest(CdfBounds curve) {
        return worst(curve, share -> gap) * gap;
    }

    /** Returns the factor by which the curve misses the aim: at most 1 if it meets it. */
    public double miss(CdfBounds curve) {
        return worst(curve, this::aimAt);
    }

    private double worst(CdfBounds curve, DoubleUnaryOperator allowed) {
        if (curve.isExact()) {
            return 0;
        }
        double worst = everywhere ? curve.width(Double.POSITIVE_INFINITY) / aim() : 0;
        for (double time : outputs.times()) {
            worst = Math.max(worst, curve.width(time) / gap);
        }
        for (double share : outputs.quantiles()) {
            double width = Math.max(curve.width(curve.earliest(share)), curve.width(curve.latest(share)));
            worst = Math.max(worst, width / allowed.applyAsDouble(share));
        }
        return worst;
    }
}
