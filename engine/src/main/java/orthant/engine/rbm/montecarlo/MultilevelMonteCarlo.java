package orthant.engine.rbm.montecarlo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.method.Monitor;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.HalfLineLaw;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.SkorokhodMap;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.text.Words;

/**
 * Estimates stationary expectations by multilevel simulation of the diffusion. A long path with steps fitted to the
 * slowest coordinate is corrected by ever shorter steps, down to the fastest coordinate's, and the bias that remains is
 * extrapolated away. The cost grows with the logarithm of the ratio of the time scales, not with the ratio.
 */
public final class MultilevelMonteCarlo {
    private static final int PILOT = 12;
    private static final int MOST_LEVELS = 40;

    /** Standard errors in a range: a little over the 95% point, as variances from few samples come out low. */
    private static final double ERRORS = 2.1;

    private final Srbm process;
    private final List<Functional> readings;
    private final SkorokhodMap skorokhod;
    private final BrownianIncrements noise;
    private final double[] sizes;
    private final BaseLevel base;
    private final List<MonteCarloLevel> levels = new ArrayList<>();
    private final double relaxation;
    private double resolving = Double.POSITIVE_INFINITY;
    private double step;
    private double steps;

    /** Estimates every mean, and after them the other readings. */
    public MultilevelMonteCarlo(Srbm process, MarginalScales scales, List<Functional> readings, long seed) {
        int d = process.dimension();
        this.process = process;
        this.readings = readings;
        skorokhod = new SkorokhodMap(process);
        noise = new BrownianIncrements(process.covariance, seed);
        sizes = new double[d];
        double slowest = 0;
        for (int k = 0; k < d; k++) {
            HalfLineLaw near = scales.near().get(k);
            HalfLineLaw far = scales.far().get(k);
            double own = process.covariance[k][k];
            sizes[k] = own > 0 ? Math.min(near.reach(1), Math.max(far.reach(1), near.reach(1) / 8)) : far.reach(1);
            slowest = Math.max(slowest, scales.wider(k).relaxation());
            resolving = Math.min(resolving, sizes[k] * sizes[k] / (own > 0 ? own : far.variance()) / 2);
        }
        relaxation = slowest;
        step = relaxation / BaseLevel.STEPS_A_RELAXATION;
        EulerChain chain = chain(step);
        chain.moveTo(scales.near().stream().mapToDouble(HalfLineLaw::mean).toArray());
        base = new BaseLevel(process, chain, noise, readings);
        levels.add(base);
    }

    private EulerChain chain(double length) {
        return new EulerChain(process, skorokhod, length, sizes);
    }

    /**
     * Works until the wanted means are within the tolerance, or the work, in multiplications, runs out. Returns false
     * if it then has no estimate at all.
     */
    public boolean run(int[] wanted, double tolerance, double budget) {
        return run(wanted, tolerance, budget, Monitor.NONE);
    }

    /** As {@link #run(int[], double, double)}, where cancelling acts as the end of the budget. */
    public boolean run(int[] wanted, double tolerance, double budget, Monitor monitor) {
        sample(base, 4 * PILOT);
        while (levels.size() < 3 || step > resolving) {
            if (levels.size() == MOST_LEVELS || work() > budget || isBroken() || monitor.isCancelled()) {
                return false;
            }
            refine();
        }
        while (work() < budget && !isBroken() && !monitor.isCancelled()) {
            int worst = leastPrecise(wanted);
            double allowed = tolerance * Math.abs(value(worst));
            if (relativeWidth(worst) <= tolerance) {
                break;
            }
            monitor.progress(
                    Math.max(work() / budget, Math.pow(tolerance / relativeWidth(worst), 2)),
                    "simulating the diffusion: means within " + Words.number(100 * relativeWidth(worst), 2) + "%");
            SampleMoments finest = levels.get(levels.size() - 1).moments();
            boolean biased = Math.abs(finest.mean(worst)) > 3 * Math.sqrt(finest.variance(worst));
            if (biased && allowance(worst) > 0.4 * allowed && levels.size() < MOST_LEVELS) {
                refine();
            } else {
                MonteCarloLevel best = levels.stream()
                        .max(Comparator.comparingDouble(level -> gain(level, worst)))
                        .orElseThrow();
                sample(best, 1 + best.moments().count() / 8);
            }
        }
        return !isBroken() && IntStream.range(0, sizes.length).allMatch(k -> Double.isFinite(halfWidth(k)));
    }

    public int leastPrecise(int[] wanted) {
        return Arrays.stream(wanted)
                .boxed()
                .max(Comparator.comparingDouble(this::relativeWidth))
                .orElseThrow();
    }

    public double relativeWidth(int i) {
        return halfWidth(i) == 0 ? 0 : halfWidth(i) / Math.abs(value(i));
    }

    private double gain(MonteCarloLevel level, int k) {
        double weight = weight(level);
        return weight * weight * level.moments().variance(k) / level.moments().count() / level.sampleSteps();
    }

    private void refine() {
        EulerChain coarse = chain(step);
        step /= CorrectionLevel.REFINEMENT;
        MonteCarloLevel level = new CorrectionLevel(base, coarse, chain(step), noise, readings, relaxation);
        levels.add(level);
        sample(level, PILOT);
    }

    private void sample(MonteCarloLevel level, int count) {
        for (int i = 0; i < count; i++) {
            level.sample();
        }
        steps += (double) count * level.sampleSteps();
    }

    private boolean isBroken() {
        return levels.stream().anyMatch(MonteCarloLevel::isBroken);
    }

    private double work() {
        double controls = (double) base.moments().count() * base.sampleSteps() * sizes.length * sizes.length / 2;
        return steps * (noise.cost() + 4 * sizes.length) + controls + (double) skorokhod.work();
    }

    public double steps() {
        return steps;
    }

    public int levels() {
        return levels.size();
    }

    /** A bias in proportion to the step makes all further corrections add up to a third of the last one. */
    private double weight(MonteCarloLevel level) {
        return level.equals(levels.get(levels.size() - 1)) ? 4.0 / 3 : 1;
    }

    public double value(int i) {
        return levels.stream()
                .mapToDouble(level -> weight(level) * level.moments().mean(i))
                .sum();
    }

    /** Near some corners the bias falls more slowly than the step, so the extrapolation may be out by its own size. */
    private double allowance(int i) {
        return Math.abs(levels.get(levels.size() - 1).moments().mean(i)) / 3;
    }

    public double halfWidth(int i) {
        double variance = levels.stream()
                .mapToDouble(
                        level -> weight(level) * weight(level) * level.moments().variance(i))
                .sum();
        return ERRORS * Math.sqrt(variance) + allowance(i);
    }
}
