package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.EventGroup;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.StatCollector;

/** One server of a pool. Its event is the end of its present spell. */
final class Server extends Event {
    // What the end of its spell means.
    static final int COMPLETION = 0;
    static final int FAILURE = 1;
    static final int REPAIRED = 2;
    static final int SET_UP = 3;
    static final int FAILURE_WHILE_IDLE = 4;

    int spell;

    final ServerStation station;

    /** Whom it serves. A repair or a setup goes on with nobody if the customer gives up. */
    @Nullable
    Customer customer;

    /** The customers of its batch, beyond the first, who have yet to leave. */
    int sharers;

    /** When it was last taken, or NaN while it is idle; kept only where servers finish after their shift. */
    double takenAt = Double.NaN;

    /** Whether its shift has ended, so that it leaves when it is free, and is not among those on duty. */
    boolean overtime;

    /** Its clocks for the kinds of breakdown, and the kind that will end its present work. */
    double[] clocks = new double[0];

    int failure;

    /** The family that it is set up for, and its services since that setup. */
    int family;

    int run;

    /** The next of the idle servers. */
    @Nullable
    Server nextIdle;

    /** While it does something other than work or idle: the cell that counts that, whose it is, and since when. */
    @Nullable
    BatchCell use;

    private @Nullable StatCollector user;
    private double usedSince;

    /** The group in which it keeps its timer, if its pool is too large to give each server a slot in the event list. */
    private final @Nullable EventGroup<Server> group;

    private int timer = TimerSet.NONE;

    Server(ServerStation station, @Nullable EventGroup<Server> group) {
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
        if (due != Double.POSITIVE_INFINITY) {
            wakeAt(Double.POSITIVE_INFINITY);
        }
    }

    private void wakeIn(EventGroup<Server> shared, double time) {
        if (timer != TimerSet.NONE) {
            shared.cancel(timer);
        }
        due = time;
        timer = time == Double.POSITIVE_INFINITY ? TimerSet.NONE : shared.start(this, time);
    }

    /** Starts a time in which it does not work, and ends any such time before. */
    void beginUse(BatchCell cell, StatCollector collector, double now) {
        book(now);
        use = cell;
        user = collector;
    }

    void endUse(double now) {
        book(now);
        use = null;
    }

    /** Tells the collector of the present use up to now. */
    void book(double now) {
        if (use != null && user != null) {
            user.use(use, now - usedSince);
        }
        usedSince = now;
    }
}
