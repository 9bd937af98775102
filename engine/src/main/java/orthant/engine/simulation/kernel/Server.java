package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.EventGroup;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.statistics.StatCollector;

/** One server of a pool. Its event is the end of its present spell of work or of repair. */
final class Server extends Event {
    final QueueingStation station;

    /** Whom it serves. A server that is being repaired has nobody if its customer has given up. */
    @Nullable
    Customer customer;

    /** The working time that it has left before its next failure. */
    double upTime = Double.POSITIVE_INFINITY;

    /** While it is being repaired, the collector of the step at which it failed, and the time when it did. */
    @Nullable
    StatCollector repairFor;

    double failedAt;

    /** The next of the idle servers. */
    @Nullable
    Server nextIdle;

    /** The group in which it keeps its timer, if its pool is too large to give each server a slot in the event list. */
    private final @Nullable EventGroup<Server> group;

    private int timer = TimerSet.NONE;

    Server(QueueingStation station, @Nullable EventGroup<Server> group) {
        this.station = station;
        this.group = group;
    }

    @Override
    public void fire(double now) {
        station.endSpell(this, now);
    }

    void wakeAt(double time) {
        if (group == null) {
            schedule(time);
        } else {
            wakeIn(group, time);
        }
    }

    void sleep() {
        wakeAt(Double.POSITIVE_INFINITY);
    }

    private void wakeIn(EventGroup<Server> shared, double time) {
        if (timer != TimerSet.NONE) {
            shared.cancel(timer);
        }
        due = time;
        timer = time == Double.POSITIVE_INFINITY ? TimerSet.NONE : shared.start(this, time);
    }
}
