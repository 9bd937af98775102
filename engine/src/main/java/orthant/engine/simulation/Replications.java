package orthant.engine.simulation;

/** Independent runs of a fixed length. Each goes on, behind closed doors, until those inside have left. */
final class Replications implements Experiment {
    private static final long CHUNK = 1 << 16;

    private final Simulator simulator;
    private final long budget;
    private long done;

    Replications(Simulator simulator, long budget) {
        this.simulator = simulator;
        this.budget = budget;
    }

    @Override
    public boolean advance(long events) {
        long end = simulator.events + events;
        while (simulator.events < end) {
            simulator.restart(done++);
            Seating.initial(simulator);
            Seating.populations(simulator);
            simulator.ledger.gauges.forEach(Gauge::seat);
            while (!simulator.isDrained()) {
                if (simulator.events >= budget) {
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
