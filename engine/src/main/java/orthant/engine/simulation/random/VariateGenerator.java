package orthant.engine.simulation.random;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import orthant.engine.model.Law;
import orthant.engine.queueing.WeibullForm;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.time.TimeScale;

/** Independent times of one law, in ticks. They are made several at once, so that the event loop never asks which law. */
public final class VariateGenerator {
    public final double mean;
    public final double variance;
    private final RandomStream random;
    private final Consumer<double[]> filler;
    private final double[] ready;
    private int used;

    VariateGenerator(Law law, TimeScale scale, RandomStream random, int atOnce) {
        this.ready = new double[atOnce];
        this.used = atOnce;
        this.mean = scale.ticks(law.mean());
        this.variance = law.scv() * mean * mean;
        this.random = random;
        this.filler = law instanceof Law.Exponential ? exponential() : filler(sampler(law, scale));
    }

    public double next() {
        prepare();
        return take();
    }

    public boolean isSpent() {
        return used >= ready.length;
    }

    public void prepare() {
        if (isSpent()) {
            refill();
        }
    }

    /** Returns a time that has been prepared. */
    public double take() {
        return ready[used++];
    }

    /** Returns a variate near the next, and changes nothing. It serves to bring the buffer into the cache. */
    public double peek() {
        return ready[Math.max(0, used - 1)];
    }

    private void refill() {
        filler.accept(ready);
        used = 0;
    }

    void restart(long replication) {
        random.restart(replication);
        used = ready.length;
    }

    private Consumer<double[]> exponential() {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        return times -> {
            for (int i = 0; i < times.length; i++) {
                times[i] = mean * unit.sample();
            }
        };
    }

    private static Consumer<double[]> filler(DoubleSupplier sampler) {
        return times -> {
            for (int i = 0; i < times.length; i++) {
                times[i] = sampler.getAsDouble();
            }
        };
    }

    private DoubleSupplier sampler(Law law, TimeScale scale) {
        if (law instanceof Law.Constant) {
            return () -> mean;
        }
        if (law instanceof Law.Gamma) {
            return gamma(law.scv());
        }
        if (law instanceof Law.Hyperexponential phases) {
            return hyperexponential(phases.shortChance());
        }
        if (law instanceof Law.Lognormal) {
            return lognormal(law.scv());
        }
        if (law instanceof Law.Weibull) {
            return weibull(law.scv());
        }
        if (law instanceof Law.Uniform span) {
            return () -> (span.min() + (span.max() - span.min()) * random.nextDouble()) / scale.tick();
        }
        if (law instanceof Law.Triangular triangle) {
            return () -> triangular(triangle, random.nextDouble()) / scale.tick();
        }
        if (law instanceof Law.Empirical listed) {
            double[] values = listed.values().stream()
                    .mapToDouble(Math::abs)
                    .map(scale::ticks)
                    .toArray();
            return () -> values[(int) (random.nextDouble() * values.length)];
        }
        if (law instanceof Law.Pareto pareto) {
            return pareto(pareto, scale.ticks(pareto.min()));
        }
        if (law instanceof Law.PhaseType phases) {
            return new PhaseSampler(phases, scale, random);
        }
        throw new IllegalArgumentException("no sampler for " + law);
    }

    private DoubleSupplier gamma(double scv) {
        var unit = AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 / scv, scv);
        return () -> {
            random.align();
            return mean * unit.sample();
        };
    }

    private DoubleSupplier hyperexponential(double shortChance) {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        double[] means = {mean / (2 * shortChance), mean / (2 * (1 - shortChance))};
        return () -> means[Branchless.exceeds(random.nextDouble(), shortChance)] * unit.sample();
    }

    private DoubleSupplier lognormal(double scv) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double logVariance = Math.log1p(scv);
        double sigma = Math.sqrt(logVariance);
        return () -> mean * Math.exp(sigma * normal.sample() - logVariance / 2);
    }

    private DoubleSupplier weibull(double scv) {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        WeibullForm form = WeibullForm.of(mean, scv);
        return () -> form.scale() * Math.pow(unit.sample(), form.power());
    }

    private DoubleSupplier pareto(Law.Pareto law, double least) {
        double kept = -Math.expm1(law.shape() * Math.log(law.min() / law.max()));
        return () -> least * Math.exp(-Math.log1p(-kept * random.nextDouble()) / law.shape());
    }

    private static double triangular(Law.Triangular law, double chance) {
        double span = law.max() - law.min();
        double rise = law.mode() - law.min();
        return chance * span < rise
                ? law.min() + Math.sqrt(chance * span * rise)
                : Math.max(0, law.max() - Math.sqrt((1 - chance) * span * (span - rise)));
    }
}
