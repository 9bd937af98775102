package orthant.engine.simulation;

/** Something with a slot in the calendar: a station, a stream of arrivals, or the clock of the periods. */
abstract class Node {
    final Simulator simulator;
    private final long[] tree;
    private final int leaf;
    /** The time of this node's next event. */
    double due = Double.POSITIVE_INFINITY;

    Node(Simulator simulator, int slot) {
        this.simulator = simulator;
        this.tree = simulator.calendar.tree;
        this.leaf = tree.length / 2 + slot;
    }

    /** Carries out the event that is due. */
    abstract void fire(double now);

    /** Returns to time 0. Nobody is in the network. */
    abstract void restart();

    final void schedule(double time) {
        due = time;
        Calendar.set(tree, leaf, time);
    }
}
