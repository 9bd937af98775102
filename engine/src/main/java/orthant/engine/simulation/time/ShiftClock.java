package orthant.engine.simulation.time;

import java.util.function.BooleanSupplier;
import orthant.engine.simulation.events.Event;

/** Changes the servers on duty at one station, as its shifts say. */
public final class ShiftClock extends Event {
    /** What has servers on duty. */
    @FunctionalInterface
    public interface Staffed {
        void staff(int onDuty, double now);
    }

    private final Timetable roster;
    private final Staffed station;
    private final BooleanSupplier held;
    private long shift;

    /** While the supplier says so, the shifts stand still and those on duty stay. */
    public ShiftClock(Timetable roster, Staffed station, BooleanSupplier held) {
        this.roster = roster;
        this.station = station;
        this.held = held;
    }

    @Override
    public void fire(double now) {
        if (held.getAsBoolean()) {
            schedule(Double.POSITIVE_INFINITY);
        } else {
            begin(shift + 1, now);
        }
    }

    public void restart(double now) {
        begin((long) (now / roster.partLength()), now);
    }

    private void begin(long next, double now) {
        shift = next;
        schedule((next + 1) * roster.partLength());
        station.staff((int) roster.level(next), now);
    }
}
