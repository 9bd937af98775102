package orthant.engine.simulation.experiment;

import java.util.function.LongPredicate;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.StatCollector;

/** Independent runs of a fixed length. Each then stops its arrivals, and goes on until those inside have left. */
final class Replications implements Experiment {
    private static final long CHUNK = 1 << 16;

    private final Simulator simulator;
    /** Tells whether a run that has done so many events may go on. */
    private final LongPredicate budget;

    private long next;

    Replications(Simulator simulator, LongPredicate budget, long first) {
        this.simulator = simulator;
        this.budget = budget;
        next = first;
    }

    @Override
    public boolean advance(long events) {
        long end = simulator.events + events;
        while (simulator.events < end) {
            simulator.restart(next++);
            InitialState.initial(simulator);
            InitialState.populations(simulator);
            simulator.statistics.collectors.forEach(StatCollector::seat);
            while (!simulator.isDrained()) {
                if (!budget.test(simulator.events)) {
                    return false;
                }
                simulator.run(CHUNK);
                simulator.checkDeadlock();
            }
            simulator.settle();
        }
        return true;
    }

    @Override
    public double[] closeBatch() {
        return new double[0];
    }
}
