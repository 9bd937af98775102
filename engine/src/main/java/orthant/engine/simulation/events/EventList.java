package orthant.engine.simulation.events;

import java.util.List;

/** The future event list of a fixed set of events. Of two that are due together, the one listed first goes first. */
public final class EventList {
    private final Event[] events;
    private final long[] tree;

    public EventList(List<Event> inTieOrder) {
        events = inTieOrder.toArray(Event[]::new);
        tree = Tournament.of(events.length);
        for (int slot = 0; slot < events.length; slot++) {
            events[slot].attach(tree, slot);
        }
    }

    /** Returns the event that is due first; the first listed if none ever is. */
    public Event first() {
        return events[Tournament.first(tree)];
    }

    int size() {
        return events.length;
    }

    /** Returns the least gap at which two times near this one are sure to be told apart. */
    public double resolution(double time) {
        return Math.ulp(time) * Tournament.slots(tree);
    }
}
