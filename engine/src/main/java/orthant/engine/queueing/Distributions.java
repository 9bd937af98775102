package orthant.engine.queueing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import orthant.engine.model.Law;

/** Writes each kind of law as one of a few shapes, or as a mixture of them. */
final class Distributions {
    private Distributions() {}

    static Distribution of(Law law) {
        double mean = law.mean();
        if (law instanceof Law.Constant || mean == 0) {
            return new Point(mean);
        }
        if (Distribution.isExponential(law)) {
            return new GammaShape(1, mean);
        }
        if (law instanceof Law.Gamma) {
            return new GammaShape(1 / law.scv(), mean);
        }
        if (law instanceof Law.Hyperexponential two) {
            double p = two.shortChance();
            return new Mix(List.of(
                    new Share(p, new GammaShape(1, mean / (2 * p))),
                    new Share(1 - p, new GammaShape(1, mean / (2 * (1 - p))))));
        }
        if (law instanceof Law.Lognormal) {
            return new LognormalShape(mean, Math.sqrt(Math.log1p(law.scv())));
        }
        if (law instanceof Law.Weibull) {
            return WeibullForm.of(mean, law.scv());
        }
        if (law instanceof Law.Uniform span) {
            return new Ramp(span.min(), span.max() - span.min(), 0);
        }
        if (law instanceof Law.Triangular triangle) {
            double rise = triangle.mode() - triangle.min();
            double fall = triangle.max() - triangle.mode();
            return new Mix(List.of(
                    new Share(rise / (rise + fall), new Ramp(triangle.min(), rise, 1)),
                    new Share(fall / (rise + fall), new Ramp(triangle.mode(), fall, -1))));
        }
        if (law instanceof Law.Empirical listed) {
            return Listed.of(listed.values());
        }
        if (law instanceof Law.Pareto pareto) {
            return new ParetoShape(pareto);
        }
        if (law instanceof Law.PhaseType phases) {
            return phases.next().stream().flatMap(List::stream).anyMatch(chance -> chance > 0)
                    ? new PhaseShape(phases)
                    : new Mix(IntStream.range(0, phases.means().size())
                            .mapToObj(i -> new Share(
                                    phases.shares().get(i),
                                    new GammaShape(1, phases.means().get(i))))
                            .toList());
        }
        if (law instanceof Law.Mixture mixture) {
            return new Mix(mixture.branches().stream()
                    .map(branch -> new Share(branch.share(), of(branch.service())))
                    .toList());
        }
        throw new IllegalArgumentException("no distribution for " + law);
    }

    private record Point(double least) implements Distribution {
        @Override
        public double survival(double time) {
            return time < least ? 1 : 0;
        }

        @Override
        public double excess(double time) {
            return Math.max(0, least - time);
        }

        @Override
        public double laplace(double s) {
            return Math.exp(-s * least);
        }

        @Override
        public List<ErlangBranch> phases() {
            return least == 0 ? List.of(new ErlangBranch(1, 0, 1)) : List.of();
        }
    }

    private record GammaShape(double shape, double mean) implements Distribution {
        @Override
        public double survival(double time) {
            return shape == 1 ? Math.exp(-time / mean) : RegularizedGamma.Q.value(shape, shape * time / mean);
        }

        @Override
        public double excess(double time) {
            return Math.max(0, mean * RegularizedGamma.Q.value(shape + 1, shape * time / mean) - time * survival(time));
        }

        @Override
        public double laplace(double s) {
            return Math.exp(-shape * Math.log1p(s * mean / shape));
        }

        @Override
        public List<ErlangBranch> phases() {
            double whole = Math.rint(shape);
            return Math.abs(whole / shape - 1) < 1e-12 && whole <= 1e6
                    ? List.of(new ErlangBranch(1, (int) whole, whole / mean))
                    : List.of();
        }
    }

    private record LognormalShape(double mean, double sigma) implements Distribution {
        @Override
        public double survival(double time) {
            return normalTail(Math.log(time / mean) / sigma + sigma / 2);
        }

        @Override
        public double excess(double time) {
            return Math.max(0, mean * normalTail(Math.log(time / mean) / sigma - sigma / 2) - time * survival(time));
        }

        /** Integrates over the normal variable, where the trapezoid rule converges geometrically. */
        @Override
        public double laplace(double s) {
            double step = 0.2 / Math.max(1, sigma);
            double sum = 0;
            for (int k = (int) (-12 / step); k * step < 9; k++) {
                double z = k * step;
                sum += Math.exp(-z * z / 2 - s * mean * Math.exp(sigma * (z - sigma / 2)));
            }
            return Math.min(1, sum * step / Math.sqrt(2 * Math.PI));
        }

        private static double normalTail(double z) {
            return Erfc.value(z / Math.sqrt(2)) / 2;
        }
    }

    /** A density that is linear over a width. A tilt of 1 rises from 0, 0 is flat, and -1 falls to 0. */
    private record Ramp(double least, double width, double tilt) implements Distribution {
        @Override
        public double survival(double time) {
            double left = shareLeft(time);
            return left * (1 + tilt - tilt * left);
        }

        @Override
        public double excess(double time) {
            double left = shareLeft(time);
            return Math.max(0, least - time) + width * left * left * ((1 + tilt) / 2 - tilt * left / 3);
        }

        @Override
        public double laplace(double s) {
            double z = s * width;
            double flat = z < 1e-100 ? 1 : -Math.expm1(-z) / z;
            double rising = z < 1e-100 ? 1 : 2 * RegularizedGamma.P.value(2, z) / (z * z);
            return Math.exp(-s * least) * ((1 - tilt) * flat + tilt * rising);
        }

        private double shareLeft(double time) {
            return Math.max(0, Math.min(1, 1 - (time - least) / width));
        }
    }

    /** Equally likely times. */
    private static final class Listed implements Distribution {
        private final double[] sorted;

        /** The sum of the times from each position on. */
        private final double[] sums;

        private Listed(double[] sorted) {
            this.sorted = sorted;
            sums = new double[sorted.length + 1];
            for (int i = sorted.length - 1; i >= 0; i--) {
                sums[i] = sums[i + 1] + sorted[i];
            }
        }

        static Listed of(List<Double> values) {
            return new Listed(values.stream().mapToDouble(Math::abs).sorted().toArray());
        }

        @Override
        public double survival(double time) {
            return (sorted.length - firstAbove(time)) / (double) sorted.length;
        }

        @Override
        public double excess(double time) {
            return Math.max(0, sums[firstAbove(time)] / sorted.length - time * survival(time));
        }

        @Override
        public double laplace(double s) {
            return Arrays.stream(sorted).map(time -> Math.exp(-s * time)).sum() / sorted.length;
        }

        @Override
        public double least() {
            return sorted[0];
        }

        private int firstAbove(double time) {
            int low = 0;
            int high = sorted.length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (sorted[middle] > time) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }

    private record Share(double chance, Distribution law) {}

    private record Mix(List<Share> shares) implements Distribution {
        Mix {
            shares = shares.stream().filter(share -> share.chance() > 0).toList();
        }

        @Override
        public double survival(double time) {
            return Math.min(1, average(law -> law.survival(time)));
        }

        @Override
        public double excess(double time) {
            return average(law -> law.excess(time));
        }

        @Override
        public double laplace(double s) {
            return average(law -> law.laplace(s));
        }

        @Override
        public double least() {
            return shares.stream()
                    .mapToDouble(share -> share.law().least())
                    .min()
                    .orElseThrow();
        }

        @Override
        public List<ErlangBranch> phases() {
            List<ErlangBranch> all = new ArrayList<>();
            for (Share share : shares) {
                List<ErlangBranch> own = share.law().phases();
                if (own.isEmpty()) {
                    return own;
                }
                own.forEach(b -> all.add(new ErlangBranch(share.chance() * b.chance(), b.phases(), b.rate())));
            }
            return all;
        }

        private double average(ToDoubleFunction<Distribution> reading) {
            double sum = 0;
            for (Share share : shares) {
                sum += share.chance() * reading.applyAsDouble(share.law());
            }
            return sum;
        }
    }
}
