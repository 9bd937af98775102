package orthant.engine.markov;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import orthant.engine.method.Outputs;

/**
 * Where the bounds must be close, and how close.
 *
 * @param everywhere whether the gap must hold at all times, and not only where the outputs read the curve
 * @param known those whom the curve under judgement leaves out
 */
public record GapTarget(double gap, Outputs outputs, boolean everywhere, Known known) {
    /** A share of the customers whose law is known, and the time by which all have left that could move a quantile. */
    public record Known(double share, CdfBounds law, double latest) {}

    private static final Known NOBODY = new Known(0, CdfBounds.UNKNOWN, 0);

    /** The share of a quantile's tail that is left to the known customers. */
    private static final double KNOWN_TAIL = 0.1;

    /** The share of the gap left to the mass that is still under way when the jumps stop. */
    private static final double UNFINISHED = 0.15;

    public GapTarget(double gap, Outputs outputs, boolean everywhere) {
        this(gap, outputs, everywhere, NOBODY);
    }

    public static GapTarget everywhere(double gap) {
        return new GapTarget(gap, Outputs.NONE, true);
    }

    /** Returns the same goal for a curve of the remaining customers, when the law of such a share is known. */
    public GapTarget besides(double share, CdfBounds law) {
        double latest = outputs.quantiles().isEmpty() ? 0 : law.latest(1 - KNOWN_TAIL * lastTail());
        return new GapTarget(gap, outputs, everywhere, new Known(share, law, latest));
    }

    /** Returns the law of all customers, given the curve of those who are not known. */
    public CdfBounds whole(CdfBounds curve) {
        return known.share() == 0
                ? curve
                : new MixtureCdf(List.of(
                        new MixtureCdf.Part(known.share(), known.law()),
                        new MixtureCdf.Part(1 - known.share(), curve)));
    }

    private double lastTail() {
        return 1 - outputs.quantiles().get(outputs.quantiles().size() - 1);
    }

    /** Returns the gap to aim for. A quantile far in a tail needs one that is small beside that tail. */
    public double aim() {
        double aim = outputs.quantiles().stream().mapToDouble(this::aimAt).reduce(gap, Math::min);
        return Math.max(aim, Math.min(0.25, aim / (1 - known.share())));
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

        if (everywhere) {
            return Double.POSITIVE_INFINITY;
        }
        double latest = Math.max(times.isEmpty() ? 0 : times.get(times.size() - 1), known.latest());
        return outputs.quantiles().isEmpty()
                ? latest
                : Math.max(
                        latest, curve.latest(1 - lastTail() * (1 - KNOWN_TAIL * known.share()) / (1 - known.share())));
    }

    /** Returns the widest gap at the points that are read. */
    public double widest(CdfBounds curve) {
        return worst(curve, share -> gap) * gap;
    }

    /** Returns the factor by which the curve misses the aim: at most 1 if it meets it. */
    public double miss(CdfBounds curve) {
        return worst(curve, this::aimAt);
    }

    private double worst(CdfBounds part, DoubleUnaryOperator allowed) {
        CdfBounds curve = whole(part);
        if (curve.isExact()) {
            return 0;
        }
        double worst = everywhere ? part.width(Double.POSITIVE_INFINITY) / aim() : 0;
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
