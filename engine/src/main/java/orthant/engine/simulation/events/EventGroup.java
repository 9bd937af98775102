package orthant.engine.simulation.events;

import java.util.function.ObjDoubleConsumer;

/** Timers whose number has no bound, such as customers' patience. They share one slot in the event list. */
public final class EventGroup<T> extends Event {
    private final TimerSet<T> timers = new TimerSet<>();
    private final ObjDoubleConsumer<T> action;

    /** The action gets each item whose time has come, and must cancel its timer. */
    public EventGroup(ObjDoubleConsumer<T> action) {
        this.action = action;
    }

    /** Starts a timer, and returns its handle. */
    public int start(T item, double time) {
        int handle = timers.add(item, time);
        follow();
        return handle;
    }

    public void cancel(int handle) {
        timers.remove(handle);
        follow();
    }

    private void follow() {
        double first = timers.firstTime();
        if (first != due) {
            schedule(first);
        }
    }

    @Override
    public void fire(double now) {
        action.accept(timers.first(), now);
    }
}
