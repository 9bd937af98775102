package orthant.engine.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/**
 * A stream of arrival events from outside.
 *
 * @param gap the time between events, before any profile
 * @param saturated whether a new customer is always ready for a free server; the gap then means nothing
 */
public record Arrivals(
        Law gap,
        Batch batch,
        @Nullable Profile profile,
        @Nullable Modulation modulation,
        boolean saturated) {
    /** A stream that never starves its station. */
    public static final Arrivals SATURATED = new Arrivals(new Law.Exponential(1), Batch.SINGLE, null, null, true);

    /** The customers that an event brings: each size with its chance. */
    public record Batch(List<Integer> sizes, List<Double> chances) {
        public static final Batch SINGLE = new Batch(List.of(1), List.of(1.0));

        public Batch {
            sizes = List.copyOf(sizes);
            chances = List.copyOf(chances);
            Require.between("batch", chances.size(), sizes.size(), sizes.size());
            sizes.forEach(size -> Require.between("batch", size, 1, 1e6));
            Require.sumsToOne(
                    "batch",
                    chances.stream()
                            .mapToDouble(chance -> Require.between("batch", chance, 0, 1))
                            .sum());
        }

        public double mean() {
            return IntStream.range(0, sizes.size())
                    .mapToDouble(i -> chances.get(i) * sizes.get(i))
                    .sum();
        }

        public double variance() {
            double mean = mean();
            return IntStream.range(0, sizes.size())
                    .mapToDouble(i -> chances.get(i) * (sizes.get(i) - mean) * (sizes.get(i) - mean))
                    .sum();
        }

        /** Tells whether every event brings one customer. */
        public boolean isSingle() {
            return IntStream.range(0, sizes.size()).allMatch(i -> sizes.get(i) == 1 || chances.get(i) == 0);
        }
    }

    /** Factors on a Poisson rate or on a service time, over the equal parts of a period that repeats. */
    public record Profile(double period, List<Double> factors) {
        public Profile {
            Require.positive("period", period);
            factors = List.copyOf(factors);
            factors.forEach(factor -> Require.notNegative("factors", factor));
            if (factors.stream().noneMatch(factor -> factor > 0)) {
                throw new ModelException("at least one of the factors must be above 0", "factors");
            }
        }

        /** Returns the factor at a time from the start of any period. */
        public double factorAt(double time) {
            return factors.get((int) Math.min(factors.size() - 1, time % period / period * factors.size()));
        }

        public double meanFactor() {
            return factors.stream().mapToDouble(factor -> factor).sum() / factors.size();
        }
    }

    public Arrivals {
        if (gap.mean() == 0) {
            throw new ModelException("the mean gap must be above 0, but is 0", "gap");
        }
        if (modulation != null && (profile != null || !(gap instanceof Law.Exponential))) {
            throw new ModelException(
                    "modulated needs Poisson arrivals with no profile, as it varies their rate itself", "modulated");
        }
        if (saturated && (profile != null || modulation != null || !batch.isSingle())) {
            throw new ModelException("a saturated stream has no profile, modulation or batch", "saturated");
        }
        if (profile != null && !(gap instanceof Law.Exponential)) {
            throw new ModelException(
                    "a profile needs Poisson arrivals (exponential gaps), but these gaps have SCV "
                            + Words.number(gap.scv()),
                    "profile");
        }
    }

    public Arrivals(Law gap, Batch batch, @Nullable Profile profile) {
        this(gap, batch, profile, null, false);
    }

    /** Returns a copy whose rate a Markov chain multiplies. */
    public Arrivals withModulation(Modulation chain) {
        return new Arrivals(gap, batch, profile, chain, saturated);
    }

    /** Returns single arrivals at this rate, with gaps of this SCV: 1 is Poisson. */
    public static Arrivals of(double rate, double scv) {
        return new Arrivals(Law.of(1 / Require.positive("rate", rate), scv), Batch.SINGLE, null);
    }

    /** Returns a copy with this many events in a unit of time, before any profile. The gaps keep their shape. */
    public Arrivals withRate(double rate) {
        return new Arrivals(
                Rescaling.toMean(gap, 1 / Require.positive("rate", rate)), batch, profile, modulation, false);
    }

    /** Returns the events in a unit of time, averaged over any profile. */
    public double eventRate() {
        return (profile == null ? 1 : profile.meanFactor())
                * (modulation == null ? 1 : modulation.meanFactor())
                / gap.mean();
    }
}
