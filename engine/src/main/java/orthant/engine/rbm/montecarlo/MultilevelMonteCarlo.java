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
 * Estimates stationary expectations by multilevel simulation of the diffusion. Paths with steps fitted to the
 * slowest coordinate are corrected by ever shorter steps, down to the fastest coordinate's, and the bias that remains is
 * extrapolated away. The cost grows with the logarithm of the ratio of the time scales, not with the ratio.
 */
public final class MultilevelMonteCarlo {
    private static final int STEPS_A_RELAXATION = 16;

    /** A new level settles for so many relaxation times, or long steps if that is less. A slower coordinate has next to nothing to correct. */
    private static final int RELAXATIONS = 8;

    private static final int LONGEST_SETTLING = 192;

    /** What a pass over all the lanes counts as in the budget, in multiplications: it takes about as long as so many in a row. */
    private static final double PASS = 30;

    private static final int MOST_LEVELS = 40;

    /** Standard errors in a range: a little over the 95% point, as variances from few samples come out low. */
    private static final double ERRORS = 2.1;

    private final Srbm process;
    private final List<Functional> readings;
    private final SkorokhodMap skorokhod;
    private final LaneNoise noise;
    private final MartingaleControls controls;
    private final double[] units;
    private final double[] sizes;

    private final List<MonteCarloLevel> levels = new ArrayList<>();
    private final double relaxation;
    private double resolving = Double.POSITIVE_INFINITY;
    private double step;

    /** Estimates every mean, and after them the other readings. */
    public MultilevelMonteCarlo(Srbm process, MarginalScales scales, List<Functional> readings, long seed) {
        int d = process.dimension();
        this.process = process;
        this.readings = readings;
        skorokhod = new SkorokhodMap(process);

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
        step = relaxation / STEPS_A_RELAXATION;
        double largest = Arrays.stream(sizes).max().orElseThrow();
        units = Arrays.stream(sizes)
                .map(size -> Math.max(size, 1e-12 * largest))
                .toArray();
        noise = new LaneNoise(process.covariance, units, seed);
        controls = new MartingaleControls(
                process,
                IntStream.range(0, d)
                        .mapToDouble(k -> scales.wider(k).relaxation())
                        .toArray(),
                units);
        PathBundle paths = paths(step);
        paths.moveTo(scales.near().stream().mapToDouble(HalfLineLaw::mean).toArray());
        levels.add(new MonteCarloLevel(paths, null, noise, controls));
    }

    private PathBundle paths(double length) {
        return new PathBundle(process, new EulerChain(process, skorokhod, length, sizes), units, readings);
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
        levels.get(0).settle(RELAXATIONS * STEPS_A_RELAXATION);
        levels.get(0).pilot();
        levels.get(0).sample(2);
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
                best.sample(1 + best.samples() / 8);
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
        return weight * weight * level.moments().variance(k) / level.samples() / level.samplePasses();
    }

    private void refine() {
        PathBundle coarse = paths(step);
        int settling = (int) Math.min(LONGEST_SETTLING, RELAXATIONS * relaxation / step);
        step /= MonteCarloLevel.REFINEMENT;
        PathBundle fine = paths(step);
        coarse.moveTo(levels.get(levels.size() - 1).finest());
        fine.moveTo(coarse);
        MonteCarloLevel level = new MonteCarloLevel(coarse, fine, noise, controls);
        levels.add(level);
        level.settle(settling);
        level.sample(1);
    }

    private boolean isBroken() {
        return levels.stream().anyMatch(MonteCarloLevel::isBroken);
    }

    private double work() {
        return PASS * levels.stream().mapToDouble(MonteCarloLevel::passes).sum();
    }

    public double steps() {
        return levels.stream().mapToDouble(MonteCarloLevel::steps).sum();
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
