package orthant.engine.simulation.random;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import orthant.engine.model.Law;
import orthant.engine.numerics.PhaseMoments;
import orthant.engine.simulation.time.TimeScale;

/** Draws a phase-type time, in ticks, by walking through its phases. */
final class PhaseSampler implements DoubleSupplier {
    private final RandomStream random;
    private final ZigguratSampler.Exponential unit;
    private final double[] shares;
    private final double[] means;
    private final double[][] next;

    PhaseSampler(Law.PhaseType law, TimeScale scale, RandomStream random) {
        this.random = random;
        this.unit = ZigguratSampler.Exponential.of(random);
        this.shares = PhaseMoments.array(law.shares());
        this.means = law.means().stream().mapToDouble(scale::ticks).toArray();
        this.next = law.next().stream().map(PhaseMoments::array).toArray(double[][]::new);
    }

    /** A walk may take more numbers than a stream's stride, so draws are not aligned. */
    @Override
    public double getAsDouble() {
        double time = 0;
        for (int phase = pick(shares); phase < means.length; phase = pick(next[phase])) {
            time += means[phase] * unit.sample();
        }
        return time;
    }

    /** Returns a place by its chance, or the length with what the chances lack of 1. */
    private int pick(double[] chances) {
        double left = random.nextDouble();
        int place = 0;
        while (place < chances.length && left >= chances[place]) {
            left -= chances[place++];
        }
        return place;
    }
}
