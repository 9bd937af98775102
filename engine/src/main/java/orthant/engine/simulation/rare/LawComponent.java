package orthant.engine.simulation.rare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import orthant.engine.model.Law;
import orthant.engine.numerics.PhaseMoments;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.WeibullForm;

/**
 * One component of a law written as a mixture of light-tailed laws, so that its rare, long times stand apart.
 *
 * @param farTail whether it is a slice of a continuous tail, of which a run samples the neighbouring slices
 */
public record LawComponent(double chance, double mean, double scv, boolean farTail) {
    /** Up to this SCV a lognormal law's one-in-a-million time is about that of an exponential law, or less. */
    private static final double LIGHT_LOGNORMAL = 0.5;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    public static List<LawComponent> of(Law law) {
        double mean = law.mean();
        double scv = law.scv();
        if (law instanceof Law.Hyperexponential phases) {
            double p = phases.shortChance();
            return List.of(exponential(p, mean / (2 * p)), exponential(1 - p, mean / (2 * (1 - p))));
        }
        if (law instanceof Law.Gamma && scv > 1) {
            // Most of its times are next to 0. This exponential rest has the same two moments.
            return List.of(exponential(2 / (1 + scv), mean * (1 + scv) / 2));
        }
        if (law instanceof Law.Lognormal && scv > LIGHT_LOGNORMAL) {
            double sigma = Math.sqrt(Math.log1p(scv));
            return slices(
                    -2,
                    2 * sigma + 5,
                    0.25,
                    NORMAL::survivalProbability,
                    z -> mean * Math.exp(sigma * (z - sigma / 2)));
        }
        if (law instanceof Law.Weibull && scv > 1) {
            WeibullForm form = WeibullForm.of(mean, scv);
            return slices(
                    0, 25 + 4 * form.power(), 0.75, x -> Math.exp(-x), x -> form.scale() * Math.pow(x, form.power()));
        }
        if (law instanceof Law.Pareto pareto) {
            return pareto(pareto);
        }
        if (law instanceof Law.PhaseType phases) {
            return phases(phases);
        }
        return law instanceof Law.Empirical listed ? listed(listed) : List.of(new LawComponent(1, mean, scv, false));
    }

    private static LawComponent exponential(double chance, double mean) {
        return new LawComponent(chance, mean, 1, false);
    }

    /** Slices a time that is an increasing function of a standard variable. */
    private static List<LawComponent> slices(
            double from, double to, double width, DoubleUnaryOperator survival, DoubleUnaryOperator time) {
        return IntStream.range(0, (int) ((to - from) / width))
                .mapToDouble(i -> from + i * width)
                .mapToObj(x -> new LawComponent(
                        survival.applyAsDouble(x) - survival.applyAsDouble(x + width),
                        time.applyAsDouble(x + width / 2),
                        0,
                        true))
                .toList();
    }

    /** Each slice takes at most half of the uncut tail that is left, and the last takes all of it. */
    private static List<LawComponent> pareto(Law.Pareto law) {
        Distribution whole = Distribution.of(law);
        List<LawComponent> slices = new ArrayList<>();
        double ratio = Math.pow(2, 1 / Math.max(2, law.shape()));
        for (double from = law.min(); from < law.max(); ) {
            double above = whole.survival(from);
            double to = above < 1e-15 || from > 1e12 * law.min() ? law.max() : Math.min(law.max(), from * ratio);
            double mean = to == law.max() ? law.momentBeyond(from, 1) : Math.sqrt(from * to);
            double scv = to == law.max() ? Math.max(0, law.momentBeyond(from, 2) / (mean * mean) - 1) : 0;
            slices.add(new LawComponent(above - whole.survival(to), mean, scv, true));
            from = to;
        }
        return slices;
    }

    /**
     * A phase stands for the time that is left from it on, as often as it is entered at the start or from a phase with
     * less time left. That is exact for phases side by side, and otherwise counts some long times twice.
     */
    private static List<LawComponent> phases(Law.PhaseType law) {
        PhaseMoments left = law.moments();
        int n = law.means().size();
        List<LawComponent> parts = new ArrayList<>();
        for (int to = 0; to < n; to++) {
            double chance = law.shares().get(to);
            for (int from = 0; from < n; from++) {
                for (int first = 0; first < n && left.first[from] < left.first[to]; first++) {
                    chance += law.shares().get(first)
                            * left.visits[first][from]
                            * law.next().get(from).get(to);
                }
            }
            if (chance > 0) {
                double mean = left.first[to];
                parts.add(new LawComponent(Math.min(1, chance), mean, left.second[to] / (mean * mean) - 1, false));
            }
        }
        return parts;
    }

    /** Groups the values from the longest down, each group as large as all before it. */
    private static List<LawComponent> listed(Law.Empirical law) {
        double[] values = law.values().stream().mapToDouble(x -> x).sorted().toArray();
        List<LawComponent> groups = new ArrayList<>();
        for (int taken = 0; taken < values.length; ) {
            int size = Math.min(Math.max(1, taken), values.length - taken);
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < size; i++) {
                double value = values[values.length - ++taken];
                sum += value;
                squares += value * value;
            }
            if (sum > 0) {
                double scv = Math.max(0, size * squares / (sum * sum) - 1);
                groups.add(new LawComponent((double) size / values.length, sum / size, scv, false));
            }
        }
        return groups;
    }

    /** Returns E[X²] / E[X], the length of the time that is under way at a random instant. */
    public double sizeBiasedMean() {
        return mean * (1 + scv);
    }
}
