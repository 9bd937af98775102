package orthant.engine.rbm.montecarlo;

import java.util.Arrays;
import java.util.List;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.Srbm;

/**
 * The coarsest level of the simulation: one long path, cut into batches. Martingales serve as control variates. For
 * each coordinate they are the noise in its workload, and that noise weighted by the workload itself, which is the
 * martingale of the workload's square and explains nearly all the variation at a bottleneck.
 */
final class BaseLevel implements MonteCarloLevel {
    static final int STEPS_A_RELAXATION = 16;

    private static final int BATCH = 32 * STEPS_A_RELAXATION;
    private static final int HELD = 4;
    private static final int PILOT = 48;
    private static final double LEAST_APART = 0.02;

    private final EulerChain chain;
    private final BrownianIncrements noise;
    private final PathAverager averager;
    private final double[][] workloads;
    private final double[] increment;
    private final SampleMoments moments;

    /** For each coordinate, the multiples of its two controls that are taken from its average. */
    private final double[][] multiples;

    BaseLevel(Srbm process, EulerChain chain, BrownianIncrements noise, List<Functional> readings) {
        int d = process.dimension();
        this.chain = chain;
        this.noise = noise;
        averager = new PathAverager(d, readings);
        workloads = DenseMatrices.inverse(process.reflection).orElseGet(() -> new double[d][d]);
        for (int k = 0; k < d; k++) {
            if (process.pull[k] > 0) {
                Arrays.fill(workloads[k], 0);
                workloads[k][k] = 1;
            }
        }
        increment = new double[d];
        moments = new SampleMoments(d + readings.size());
        multiples = new double[d][2];
        wander(4 * BATCH);
        fitControls();
    }

    /** Fits on pilot batches, which are then dropped, so that the fit cannot bias the estimate. */
    private void fitControls() {
        double[][] controls = new double[PILOT][2 * increment.length];
        double[][] averages = Arrays.stream(controls).map(this::runBatch).toArray(double[][]::new);
        Arrays.setAll(
                multiples, k -> regress(column(controls, 2 * k), column(controls, 2 * k + 1), column(averages, k)));
    }

    private static double[] column(double[][] rows, int index) {
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    /**
     * Returns the least-squares multiples of two controls with mean zero. If they moved together, as they do at a
     * coordinate that the pilot never saw leave its face, only the first is used: the huge multiples that would cancel
     * in the pilot would wreck the estimate on the first batch in which it does.
     */
    static double[] regress(double[] first, double[] second, double[] observed) {
        double mean = Arrays.stream(observed).average().orElse(0);
        double[] centred = Arrays.stream(observed).map(value -> value - mean).toArray();
        double firstSquare = DenseMatrices.dot(first, first);
        if (firstSquare == 0) {
            return new double[2];
        }
        double overlap = DenseMatrices.dot(first, second) / firstSquare;
        double[] apart = second.clone();
        DenseMatrices.subtract(apart, overlap, first);
        double apartSquare = DenseMatrices.dot(apart, apart);
        double multiple = apartSquare > LEAST_APART * DenseMatrices.dot(second, second)
                ? DenseMatrices.dot(apart, centred) / apartSquare
                : 0;
        return new double[] {DenseMatrices.dot(first, centred) / firstSquare - overlap * multiple, multiple};
    }

    private void wander(int count) {
        double rootStep = Math.sqrt(chain.step);
        for (int i = 0; i < count; i++) {
            noise.draw(rootStep, increment);
            chain.advance(increment);
        }
    }

    /** Returns a position of the path, far enough on to be nearly independent of the last one. */
    double[] freshPosition() {
        wander(4 * STEPS_A_RELAXATION);
        double[] position = new double[increment.length];
        chain.position(position);
        return position;
    }

    private double[] runBatch(double[] controls) {
        int d = increment.length;
        double rootStep = Math.sqrt(chain.step);
        double[] start = new double[d];
        double[] shock = new double[d];
        for (int block = 0; block < BATCH / HELD; block++) {
            chain.position(start);
            Arrays.fill(shock, 0);
            for (int i = 0; i < HELD; i++) {
                noise.draw(rootStep, increment);
                chain.advance(increment);
                averager.look(chain);
                for (int k = 0; k < d; k++) {
                    shock[k] += increment[k];
                }
            }
            addControls(start, shock, controls);
        }

        return averager.takeAverages();
    }

    private void addControls(double[] start, double[] shock, double[] controls) {
        for (int k = 0; k < start.length; k++) {
            double[] row = workloads[k];
            double workload = 0;
            double change = 0;
            for (int j = 0; j < row.length; j++) {
                workload += row[j] * start[j];
                change += row[j] * shock[j];
            }
            controls[2 * k] += change;
            controls[2 * k + 1] += workload * change;
        }
    }

    @Override
    public void sample() {
        double[] controls = new double[2 * increment.length];
        double[] averages = runBatch(controls);
        for (int k = 0; k < increment.length; k++) {
            averages[k] -= multiples[k][0] * controls[2 * k] + multiples[k][1] * controls[2 * k + 1];
        }
        moments.add(averages);
    }

    @Override
    public SampleMoments moments() {
        return moments;
    }

    @Override
    public int sampleSteps() {
        return BATCH;
    }

    @Override
    public boolean isBroken() {
        return chain.isBroken();
    }
}
