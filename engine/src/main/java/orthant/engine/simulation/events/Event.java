package orthant.engine.simulation.events;

/** Something that is scheduled again and again, and has a slot of its own in the {@link EventList}. */
public abstract class Event {
    private long[] tree = new long[0];
    private int leaf;

    /** When the event happens next; infinity while it is not scheduled. */
    public double due = Double.POSITIVE_INFINITY;

    /** Carries the event out. It must then be scheduled anew, if only for infinity. */
    public abstract void fire(double now);

    public final void schedule(double time) {
        due = time;
        Tournament.set(tree, leaf, time);
    }

    /** An event holds the list's tree itself, which saves a load each time that it is scheduled. */
    final void attach(long[] list, int slot) {
        tree = list;
        leaf = Tournament.leaf(list, slot);
    }
}
