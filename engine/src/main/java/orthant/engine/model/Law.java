package orthant.engine.model;

import java.util.List;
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
