package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.rbm.SolverSettings;
import orthant.engine.rbm.montecarlo.BrownianIncrements;
import orthant.engine.rbm.montecarlo.EulerChain;
import orthant.engine.rbm.montecarlo.SampleMoments;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.SkorokhodMap;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.text.Words;

/**
 * Estimates a diffusion's mean over time by independent paths. Each path is run at two step lengths on the same noise,
 * so that the step's bias can be extrapolated away. Steps shorten towards each time that is asked for, since a fast
 * coordinate forgets what happened long before.
 */
final class MeanPath {
    private static final int REFINEMENT = 4;
    private static final int FEWEST_STAGE_STEPS = 16;
    private static final int PILOT = 200;

    /** Some steps of one length. The last stage before a time names that time's place in the list, and others -1. */
    private record Stage(EulerChain coarse, EulerChain fine, long steps, int ends) {}

    private final PathModel model;
    private final List<Double> times;
    private final int dimension;
    private final int stageSteps;
    private final SkorokhodMap skorokhod;
    private final BrownianIncrements noise;
    private final double[] sizes;
    private final List<Stage> stages = new ArrayList<>();

    /** For each time, the extrapolated coordinates and their sum; and the same for the fine path less the coarse. */
    private final SampleMoments values;

    private final SampleMoments corrections;
    private double shortest = Double.POSITIVE_INFINITY;

    private MeanPath(PathModel model, List<Double> times, long seed, int stageSteps) {
        this.stageSteps = stageSteps;
        this.model = model;
        this.times = times;
        dimension = model.start.length;
        skorokhod = new SkorokhodMap(model.process);
        noise = new BrownianIncrements(model.process.covariance, seed);
        values = new SampleMoments(times.size() * (dimension + 1));
        corrections = new SampleMoments(times.size() * (dimension + 1));
        sizes = new double[dimension];
        measureScales();
        for (int i = 0; i < times.size(); i++) {
            addStages(i);
        }
    }

    private void measureScales() {
        Srbm process = model.process;
        double horizon = Math.max(times.get(times.size() - 1), Double.MIN_NORMAL);
        double[] pushes = process.fluidPushes();
        for (int k = 0; k < dimension; k++) {
            double variance = process.covariance[k][k];
            double speed = Math.max(Math.abs(process.drift[k]), pushes[k]);
            double relaxation = Math.min(horizon, 1 / process.pull[k]);
            if (variance > 0 && !model.isPool(k)) {
                relaxation = Math.min(relaxation, variance / (speed * speed));
            }
            shortest = Math.min(shortest, 4 * relaxation / stageSteps);
            sizes[k] = Math.sqrt(variance * relaxation) / 2 + (variance > 0 ? 0 : 1e-6 * speed * relaxation);
        }
    }

    /** Lays out the stages from the time before to this one, working backwards from the short steps. */
    private void addStages(int index) {
        double time = times.get(index);
        double left = time - (index == 0 ? 0 : times.get(index - 1));
        int first = stages.size();
        double longest = Math.min(model.longestStep() * FEWEST_STAGE_STEPS, time) / stageSteps;
        for (double step = Math.min(shortest, longest); left > 0; step *= 2) {
            boolean last = step >= longest || left <= 2 * stageSteps * step;
            double span = last ? left : stageSteps * step;
            long steps = last ? (long) Math.ceil(span / Math.min(step, longest)) : stageSteps;
            stages.add(
                    first,
                    new Stage(
                            new EulerChain(model.process, skorokhod, span / steps, sizes),
                            new EulerChain(model.process, skorokhod, span / steps / REFINEMENT, sizes),
                            steps,
                            stages.size() == first ? index : -1));
            left -= span;
        }
    }

    /**
     * Returns a row for each name and time, and one for the sum if it means anything. The steps are halved for as long
     * as their bias takes up much of the tolerance.
     */
    static Outcome solve(
            PathModel model, List<Double> times, Metric metric, List<String> names, SolverSettings effort) {
        MeanPath paths = new MeanPath(model, times, effort.seed(), FEWEST_STAGE_STEPS);
        if (PILOT * paths.pathWork() > effort.budget()) {
            return Outcome.without(
                    Status.EXHAUSTED,
                    "the budget is too small for a path of this length; raise budget, or ask for earlier times");
        }
        double left = effort.budget();
        do {
            if (paths.values.count() > 0
                    && paths.widest(paths::sureBias) > 0.4 * effort.tolerance()
                    && 8 * paths.work() < left) {
                left -= paths.work();
                paths = new MeanPath(model, times, effort.seed(), 2 * paths.stageSteps);
            }
            for (int path = Math.max(PILOT, paths.values.count() / 8); path > 0; path--) {
                paths.follow();
            }
            effort.monitor()
                    .progress(
                            Math.min(
                                    1,
                                    Math.max(paths.work() / left, Math.pow(effort.tolerance() / paths.precision(), 2))),
                            Words.count(paths.values.count(), "simulated path"));
        } while (paths.precision() > effort.tolerance()
                && paths.work() < left
                && !effort.monitor().isCancelled());
        return paths.outcome(metric, names, effort);
    }

    private double pathWork() {
        return stages.stream().mapToDouble(Stage::steps).sum() * (REFINEMENT + 1) * (noise.cost() + 8 * dimension + 8)
                + 4.0 * times.size() * dimension;
    }

    private double work() {
        return values.count() * pathWork() + (double) skorokhod.work();
    }

    /** Only customers add up over the stations. */
    private Outcome outcome(Metric metric, List<String> names, SolverSettings effort) {
        boolean withSum = metric.equals(Metric.MEAN_NUMBER);
        List<Estimate> rows = new ArrayList<>();
        for (int k = 0; k < dimension + (withSum ? 1 : 0); k++) {
            for (int i = 0; i < times.size(); i++) {
                int at = i * (dimension + 1) + k;
                rows.add(new Estimate(
                        metric,
                        k < dimension ? Scope.ofStation(names.get(k)) : Scope.NETWORK,
                        times.get(i),
                        ApproximateFigures.around(values.mean(at), halfWidth(at))));
            }
        }
        List<String> notes =
                List.of("the diffusion's mean path, from " + Words.count(values.count(), "simulated path"));
        boolean cancelled = effort.monitor().isCancelled();
        return precision() <= effort.tolerance()
                ? Outcome.solved(rows, notes)
                : Outcome.exhausted(
                        (cancelled ? "cancelled" : "the budget ran out") + " with the path known to "
                                + Words.number(100 * precision(), 2) + "% of its peak"
                                + (cancelled ? "" : "; raise budget or tolerance"),
                        rows,
                        notes);
    }

    /** The extrapolation adds a third of the last correction, and is allowed to be out by half of that. */
    private double halfWidth(int at) {
        return 1.96 * Math.sqrt(values.variance(at)) + Math.abs(corrections.mean(at)) / 6;
    }

    /** Returns the part of the allowance for bias that is not the samples' own noise. */
    private double sureBias(int at) {
        return (Math.abs(corrections.mean(at)) - 2 * Math.sqrt(corrections.variance(at))) / 6;
    }

    private double precision() {
        return widest(this::halfWidth);
    }

    /** Returns the largest error over its coordinate's peak, the start included. */
    private double widest(IntToDoubleFunction error) {
        double worst = 0;
        for (int k = 0; k < dimension; k++) {
            double peak = model.start[k];
            double widest = 0;
            for (int at = k; at < times.size() * (dimension + 1); at += dimension + 1) {
                peak = Math.max(peak, values.mean(at));
                widest = Math.max(widest, error.applyAsDouble(at));
            }
            worst = Math.max(worst, peak > 0 ? widest / peak : 0);
        }
        return worst;
    }

    private void follow() {
        double[] coarse = model.start.clone();
        double[] fine = model.start.clone();
        double[] sample = new double[times.size() * (dimension + 1)];
        double[] gaps = new double[sample.length];
        if (times.get(0) == 0) {
            keep(0, coarse, fine, sample, gaps);
        }
        for (Stage stage : stages) {
            run(stage, coarse, fine);
            if (stage.ends() >= 0) {
                keep(stage.ends(), coarse, fine, sample, gaps);
            }
        }
        values.add(sample);
        corrections.add(gaps);
    }

    private void keep(int index, double[] coarse, double[] fine, double[] sample, double[] gaps) {
        int at = index * (dimension + 1);
        for (int k = 0; k < dimension; k++) {
            gaps[at + k] = fine[k] - coarse[k];
            sample[at + k] = fine[k] + gaps[at + k] / (REFINEMENT - 1);
            gaps[at + dimension] += gaps[at + k];
            sample[at + dimension] += sample[at + k];
        }
    }

    private void run(Stage stage, double[] coarse, double[] fine) {
        stage.coarse().moveTo(coarse);
        stage.fine().moveTo(fine);
        double rootStep = Math.sqrt(stage.fine().step);
        double[] increment = new double[dimension];
        double[] sum = new double[dimension];
        for (long step = 0; step < stage.steps(); step++) {
            Arrays.fill(sum, 0);
            for (int part = 0; part < REFINEMENT; part++) {
                noise.draw(rootStep, increment);
                for (int k = 0; k < dimension; k++) {
                    sum[k] += increment[k];
                }
                advance(stage.fine(), fine, increment);
            }
            advance(stage.coarse(), coarse, sum);
        }
        if (stage.coarse().isBroken() || stage.fine().isBroken()) {
            throw new NoAnswerException(
                    Status.REFUSED, "qnet cannot simulate this reflection matrix: its pushes do not settle");
        }
    }

    private void advance(EulerChain chain, double[] position, double[] move) {
        model.addStateDrift(position, chain.step, move);
        chain.advance(move);
        chain.position(position);
    }
}
