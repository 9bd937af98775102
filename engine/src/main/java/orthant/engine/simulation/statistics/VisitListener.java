package orthant.engine.simulation.statistics;

import orthant.engine.model.Step;

/** Hears of each visit as it ends. */
@FunctionalInterface
public interface VisitListener {
    /** Times are in ticks. The start is NaN for a customer whose service never began. */
    void visited(long customer, Step step, double arrival, double start, double end);
}
