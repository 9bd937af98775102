package orthant.engine.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.PhaseMoments;
import orthant.engine.text.Words;

/** The probability law of a time. Means and SCVs (variance over squared mean) are those of the time itself. */
public sealed interface Law {
    /** The largest SCV that a law may have. */
    double LARGEST_SCV = 1e6;

    double mean();

    double scv();

    default double secondMoment() {
        return mean() * mean() * (1 + scv());
    }

    /** Returns the usual law with these moments: constant, gamma, exponential or hyperexponential as the SCV grows.
     * A time with mean 0 is always 0, whatever the SCV. */
    static Law of(double mean, double scv) {
        Require.between("scv", scv, 0, LARGEST_SCV);
        if (scv == 0 || mean == 0) {
            return new Constant(mean);
        }
        if (Math.abs(scv - 1) < 1e-12) {
            return new Exponential(mean);
        }
        return scv < 1 ? new Gamma(mean, scv) : new Hyperexponential(mean, scv);
    }

    private static void check(double mean, double scv) {
        Require.positive("mean", mean);
        Require.between("scv", Require.positive("scv", scv), 0, LARGEST_SCV);
    }

    private static void checkSpan(double min, double max) {
        Require.notNegative("min", min);
        if (!(Require.positive("max", max) > min)) {
            throw new ModelException(
                    "max must be above min (" + Words.number(min) + "), but is " + Words.number(max), "max");
        }
    }

    /** Always the same time, which may be 0. */
    record Constant(double mean) implements Law {
        public Constant {
            mean = mean == 0 ? 0 : Require.positive("mean", mean);
        }

        @Override
        public double scv() {
            return 0;
        }
    }

    /** The law without memory. */
    record Exponential(double mean) implements Law {
        public Exponential {
            Require.positive("mean", mean);
        }

        @Override
        public double scv() {
            return 1;
        }
    }

    /** Gamma with shape 1 / scv, which is Erlang when the shape is whole. */
    record Gamma(double mean, double scv) implements Law {
        public Gamma {
            check(mean, scv);
        }
    }

    /** Two exponential phases that each supply half of the mean. */
    record Hyperexponential(double mean, double scv) implements Law {
        public Hyperexponential {
            check(mean, Require.between("scv", scv, 1, LARGEST_SCV));
        }

        /** Returns the chance p of the short phase. The phases have means mean / 2p and mean / 2(1 - p). */
        public double shortChance() {
            return (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        }
    }

    /** A time whose logarithm is normal. */
    record Lognormal(double mean, double scv) implements Law {
        public Lognormal {
            check(mean, scv);
        }
    }

    /** The Weibull law with these two moments. */
    record Weibull(double mean, double scv) implements Law {
        public Weibull {
            check(mean, scv);
        }
    }

    /** Any time from min to max, equally likely. */
    record Uniform(double min, double max) implements Law {
        public Uniform {
            checkSpan(min, max);
        }

        @Override
        public double mean() {
            return (min + max) / 2;
        }

        @Override
        public double scv() {
            return (max - min) * (max - min) / (12 * mean() * mean());
        }
    }

    /** A density that rises from min to mode and falls to max. */
    record Triangular(double min, double mode, double max) implements Law {
        public Triangular {
            checkSpan(min, max);
            Require.between("mode", mode, min, max);
        }

        @Override
        public double mean() {
            return (min + mode + max) / 3;
        }

        @Override
        public double scv() {
            double span = max - min;
            double rise = mode - min;
            return (span * span - span * rise + rise * rise) / (18 * mean() * mean());
        }
    }

    /** One of the listed times, each equally likely. */
    record Empirical(List<Double> values) implements Law {
        public Empirical {
            values = List.copyOf(values);
            values.forEach(value -> Require.notNegative("values", value));
            if (values.isEmpty()) {
                throw new ModelException("values must hold at least one time", "values");
            }
        }

        @Override
        public double mean() {
            return values.stream().mapToDouble(value -> value).sum() / values.size();
        }

        @Override
        public double scv() {
            double mean = mean();
            return mean == 0
                    ? 0
                    : values.stream()
                                    .mapToDouble(value -> (value - mean) * (value - mean))
                                    .sum()
                            / (values.size() * mean * mean);
        }
    }

    /**
     * A time above min whose tail falls as the power -shape, up to max, which may be infinite. Every method relies on
     * a finite variance, so a shape of 2 or less needs a max.
     */
    record Pareto(double shape, double min, double max) implements Law {
        public Pareto {
            Require.between("shape", shape, 0.01, 1000);
            Require.positive("min", min);
            if (max != Double.POSITIVE_INFINITY) {
                checkSpan(min, max);
            } else if (shape <= 2) {
                throw new ModelException(
                        "a Pareto law of shape " + Words.number(shape) + " has no finite variance, so neither"
                                + " formulas nor confidence intervals hold for it; give min and max, the shortest and longest times",
                        "shape");
            }
            double mean = moment(shape, min, max, 1);
            if (!(moment(shape, min, max, 2) <= (1 + LARGEST_SCV) * mean * mean)) {
                throw new ModelException(
                        "this Pareto law has an SCV above " + Words.number(LARGEST_SCV) + "; give a shorter max",
                        "shape");
            }
        }

        @Override
        public double mean() {
            return momentBeyond(min, 1);
        }

        @Override
        public double scv() {
            return Math.max(Double.MIN_NORMAL, momentBeyond(min, 2) / (mean() * mean()) - 1);
        }

        /** Returns the mean of a power of those times that exceed a time from min to max. */
        public double momentBeyond(double time, int power) {
            return moment(shape, time, max, power);
        }

        private static double moment(double shape, double min, double max, int power) {
            double span = StrictMath.log(max / min);
            double gap = shape - power;
            double integral = gap == 0 ? span : -StrictMath.expm1(-gap * span) / gap;
            return StrictMath.pow(min, power) * shape * integral / -StrictMath.expm1(-shape * span);
        }
    }

    /**
     * The time spent in exponential phases until they are left.
     *
     * @param shares the chance of starting in each phase
     * @param means the mean time of one visit to each
     * @param next the chance of going from the row's phase to the column's; with what a row lacks of 1, the time ends
     */
    record PhaseType(List<Double> shares, List<Double> means, List<List<Double>> next) implements Law {
        private static final int MOST_PHASES = 20;

        public PhaseType {
            shares = List.copyOf(shares);
            means = List.copyOf(means);
            next = next.stream().map(List::copyOf).toList();
            Require.between("the number of means", means.size(), 1, MOST_PHASES);
            means.forEach(mean -> Require.positive("means", mean));
            Require.between(
                    "the ratio of the longest of the means to the shortest",
                    Collections.max(means) / Collections.min(means),
                    1,
                    LARGEST_SCV);
            if (shares.size() != means.size()) {
                throw new ModelException(
                        "shares must hold " + Words.count(means.size(), "number") + ", one for each mean", "shares");
            }
            if (Math.abs(sum("shares", shares) - 1) > Require.ROUNDING) {
                throw new ModelException(
                        "shares must add up to 1, but add up to " + Words.number(sum("shares", shares), 10), "shares");
            }
            Matrices.square("next", next, means.size());
            for (List<Double> row : next) {
                if (sum("next", row) > 1 + Require.ROUNDING) {
                    throw new ModelException(
                            "a row of next must add up to 1 or less, but one adds up to "
                                    + Words.number(sum("next", row), 10),
                            "next");
                }
            }
            if (PhaseMoments.of(means, next).isEmpty()) {
                throw new ModelException("next must let the time end, from whichever phase", "next");
            }
        }

        /** Returns the general hyperexponential law: one of the phases, chosen by the shares. */
        public static PhaseType parallel(List<Double> shares, List<Double> means) {
            return new PhaseType(
                    shares, means, Collections.nCopies(means.size(), Collections.nCopies(means.size(), 0.0)));
        }

        /** Returns the Coxian law: phases in a row, each but the last with its chance of going on to the next. */
        public static PhaseType coxian(List<Double> means, List<Double> continues) {
            int n = (int) Require.between("the number of means", means.size(), 1, MOST_PHASES);
            if (continues.size() != n - 1) {
                throw new ModelException(
                        "continues must hold " + Words.count(n - 1, "number") + ", one for each mean but the last",
                        "continues");
            }
            continues.forEach(chance -> Require.between("continues", chance, 0, 1));
            return new PhaseType(
                    only(0, 1, n),
                    means,
                    IntStream.range(0, n)
                            .mapToObj(i -> only(i + 1, i + 1 < n ? continues.get(i) : 0, n))
                            .toList());
        }

        public PhaseMoments moments() {
            return PhaseMoments.of(means, next).orElseThrow();
        }

        @Override
        public double mean() {
            return DenseMatrices.dot(PhaseMoments.array(shares), moments().first);
        }

        @Override
        public double scv() {
            double mean = mean();
            return DenseMatrices.dot(PhaseMoments.array(shares), moments().second) / (mean * mean) - 1;
        }

        private static List<Double> only(int place, double value, int size) {
            return IntStream.range(0, size)
                    .mapToObj(i -> i == place ? value : 0)
                    .toList();
        }

        private static double sum(String key, List<Double> chances) {
            return chances.stream()
                    .mapToDouble(chance -> Require.between(key, chance, 0, 1))
                    .sum();
        }
    }

    /** The service time of a step, over all the branches that have laws of their own. */
    record Mixture(List<Branch> branches) implements Law {
        public Mixture {
            branches = List.copyOf(branches);
        }

        @Override
        public double mean() {
            return branches.stream()
                    .mapToDouble(b -> b.share() * b.service().mean())
                    .sum();
        }

        @Override
        public double scv() {
            double second = branches.stream()
                    .mapToDouble(b -> b.share() * b.service().secondMoment())
                    .sum();
            return second == 0 ? 0 : Math.max(0, second / (mean() * mean()) - 1);
        }
    }
}
