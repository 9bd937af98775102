package orthant.engine.simulation.experiment;

import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.RatioEstimate;

/** Fills batches from an experiment, and merges them when there are twice as many as the fewest wanted. */
final class BatchCollector {
    private final Experiment experiment;
    private final Simulator simulator;
    private final int fewest;
    private Batches batches = new Batches();
    private long stride = 1;
    private long strides = 1;
    private boolean spent;

    BatchCollector(Experiment experiment, Simulator simulator, int fewest) {
        this.experiment = experiment;
        this.simulator = simulator;
        this.fewest = fewest;
    }

    Batches batches() {
        return batches;
    }

    /** Tells whether the budget has ended. */
    boolean isSpent() {
        return spent;
    }

    /** Runs so many events that nothing is kept of. */
    void skip(long events) {
        spent = !experiment.advance(events);
        experiment.closeBatch();
        simulator.statistics.closeBatch();
    }

    /** Drops the batches so far, and collects a run of at least this length. */
    void startAfresh(double events) {
        simulator.statistics.refocus();
        batches = new Batches();
        stride = (long) Math.ceil(events / fewest);
        strides = 1;
        while (!spent && batches.size() < fewest) {
            addBatch();
        }
    }

    /** Goes on until the batches hold so many events. */
    void extend(double events) {
        while (!spent && (batches.events() < events || batches.size() % RatioEstimate.GROUPS != 0)) {
            if (batches.size() == 2 * fewest) {
                batches.halve();
                strides *= 2;
            }
            addBatch();
        }
    }

    private void addBatch() {
        long before = simulator.events;
        for (long i = 0; i < strides && !spent; i++) {
            spent = !experiment.advance(stride);
        }
        if (!spent) {
            double[] controls = experiment.closeBatch();
            batches.add(new Batches.Batch(simulator.statistics.closeBatch(), controls, simulator.events - before));
        }
    }
}
