package orthant.jobs.fit.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.WeibullForm;
import orthant.engine.text.Words;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.fit.visits.DurationSample;

/**
 * Chooses a law for some times. Waits depend most on the mean and the variance, so every candidate keeps those, and the
 * one nearest in Kolmogorov-Smirnov distance wins. The plainer of two that the data cannot tell apart is preferred.
 */
public final class LawFit {

    /** Fewer times than this say nothing useful of the spread, and fewer than the next nothing of the shape. */
    public static final int FOR_SPREAD = 10;

    private static final int FOR_SHAPE = 50;
    private static final int POINTS = 250;
    private static final int SLICES = 50;

    /** A law, and whether the times contradict it. */
    public record Choice(FlowMap law, boolean poor) {}

    private record Candidate(FlowMap law, double distance) {}

    private final double mean;
    private final double scv;
    private final double[] sorted;

    private LawFit(DurationSample times) {
        this.mean = times.mean();
        this.scv = times.scv();
        this.sorted = times.sorted();
    }

    public static Choice of(DurationSample times) {
        return new LawFit(times).choose(times.count());
    }

    /** The log of an exponential sample's SCV has standard error 2 / sqrt(n). A factor of 2 is never put down to chance. */
    static boolean isNearOne(double scv, long count) {
        return Math.abs(Math.log(scv)) < Math.min(Math.log(2), Math.max(0.01, 3 * 2 / Math.sqrt((double) count)));
    }

    public static String number(double value) {
        return Words.number(value, FlowMap.FITTED_DIGITS);
    }

    private Choice choose(long count) {
        FlowMap exponential = FlowMap.of("mean", number(mean));
        if (count < FOR_SPREAD || scv < 1e-6) {
            return new Choice(count < FOR_SPREAD ? exponential : exponential.with("scv", "0"), false);
        }
        if (count < FOR_SHAPE) {
            return new Choice(moments(FlowMap.EMPTY), false);
        }
        double noise = 1 / Math.sqrt(sorted.length);
        List<Candidate> candidates = candidates();
        if (isNearOne(scv, count)) {
            candidates.add(0, candidate(exponential, x -> -Math.expm1(-x / mean)));
        }
        double least =
                candidates.stream().mapToDouble(Candidate::distance).min().orElseThrow();
        Candidate best = candidates.stream()
                .filter(one -> one.distance() <= least + 0.5 * noise)
                .findFirst()
                .orElseThrow();
        boolean poor = best.distance() > 1.63 * noise + 0.03;
        return poor
                ? empirical().map(law -> new Choice(law, false)).orElse(new Choice(best.law(), true))
                : new Choice(best.law(), false);
    }

    private List<Candidate> candidates() {
        List<Candidate> all = new ArrayList<>();
        if (scv > 1) {
            all.add(candidate(
                    moments(FlowMap.EMPTY),
                    Distribution.of(new Law.Hyperexponential(mean, Math.min(scv, Law.LARGEST_SCV)))::cdf));
        }
        all.add(candidate(
                moments(scv > 1 ? named("gamma") : FlowMap.EMPTY),
                GammaDistribution.of(1 / scv, mean * scv)::cumulativeProbability));
        double variance = Math.log1p(scv);
        all.add(candidate(
                moments(named("lognormal")),
                LogNormalDistribution.of(Math.log(mean) - variance / 2, Math.sqrt(variance))::cumulativeProbability));
        all.add(candidate(moments(named("weibull")), WeibullForm.of(mean, Math.min(scv, Law.LARGEST_SCV))::cdf));
        double half = mean * Math.sqrt(3 * scv);
        if (half < 1.02 * mean) {
            double min = Math.max(0, mean - half);
            all.add(candidate(
                    named("uniform").with("min", fine(min)).with("max", fine(2 * mean - min)),
                    UniformContinuousDistribution.of(min, 2 * mean - min)::cumulativeProbability));
        }
        triangular().ifPresent(all::add);
        return all;
    }

    /** Takes the ends from the sample, and the mode from the mean; the variance must then agree by itself. */
    private Optional<Candidate> triangular() {
        double min = sorted[0];
        double max = sorted[sorted.length - 1];
        double mode = 3 * mean - min - max;
        if (!(mode > min && mode < max) || Math.abs(new Law.Triangular(min, mode, max).scv() / scv - 1) > 0.1) {
            return Optional.empty();
        }
        return Optional.of(candidate(
                named("triangular")
                        .with("min", fine(min))
                        .with("mode", fine(mode))
                        .with("max", fine(max)),
                TriangularDistribution.of(min, mode, max)::cumulativeProbability));
    }

    /** Lists the means of equally likely slices, if they keep nearly all of the variance. */
    private Optional<FlowMap> empirical() {
        double[] slices = IntStream.range(0, SLICES)
                .mapToDouble(s -> Arrays.stream(sorted, s * sorted.length / SLICES, (s + 1) * sorted.length / SLICES)
                        .average()
                        .orElseThrow())
                .toArray();
        double own = Arrays.stream(slices).average().orElseThrow();
        double ownScv = Arrays.stream(slices)
                .map(x -> (x / own - 1) * (x / own - 1))
                .average()
                .orElseThrow();
        if (!(Math.abs(ownScv - scv) < 0.03 * (1 + scv))) {
            return Optional.empty();
        }
        return Optional.of(named("empirical")
                .with("values", FlowMap.list(Arrays.stream(slices).mapToObj(x -> number(x * mean / own)))));
    }

    /** The distance is read between distinct values, so that times rounded to the minute do not count against a law. */
    private Candidate candidate(FlowMap law, DoubleUnaryOperator cdf) {
        double distance = 0;
        int next = 1;
        for (int i = 1; i < sorted.length; i++) {
            double gap = sorted[i] - sorted[i - 1];
            if (i >= next && gap > 1e-9 * mean) {
                // Rounding explains a small gap; across a wide one, the law must stay near the sample all the way.
                double reach = Math.max(0, gap - mean / 2) / 2;
                double middle = sorted[i] - gap / 2;
                double share = (double) i / sorted.length;
                distance = Math.max(
                        distance,
                        Math.max(cdf.applyAsDouble(middle + reach) - share, share - cdf.applyAsDouble(middle - reach)));
                next = i + sorted.length / POINTS;
            }
        }
        return new Candidate(law, distance);
    }

    private FlowMap moments(FlowMap start) {
        return start.with("mean", number(mean)).with("scv", Words.number(Math.min(scv, Law.LARGEST_SCV), 3));
    }

    /** The ends of a narrow law need more digits to stay apart. */
    private String fine(double value) {
        return Words.number(value, scv < 1e-3 ? FlowMap.FITTED_DIGITS + 3 : FlowMap.FITTED_DIGITS);
    }

    private static FlowMap named(String distribution) {
        return FlowMap.of("distribution", distribution);
    }
}
