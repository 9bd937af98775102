package orthant.engine.simulation.experiment;

/** A way to get batches from a simulator: as stretches of one long run, or as replications. */
interface Experiment {
    /** Runs for at least so many events, up to a point where a batch may end. Returns false if the budget ends first. */
    boolean advance(long events);

    /** Returns the controls of what has been run since the last call, with everything booked in the run's statistics. */
    double[] closeBatch();
}
