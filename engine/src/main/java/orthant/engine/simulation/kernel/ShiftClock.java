package orthant.engine.simulation.kernel;

import orthant.engine.model.Station;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.time.Timetable;

/** Changes the servers on duty at one station, as its shifts say. */
final class ShiftClock extends Event {
    private final Simulator simulator;
    private final InterpretedStation station;
    private final Timetable roster;
    private long shift;

    ShiftClock(Simulator simulator, InterpretedStation station, Station.Shifts shifts) {
        this.simulator = simulator;
        this.station = station;
        this.roster = new Timetable(simulator.scale, shifts.period(), shifts.servers());
    }

    @Override
    public void fire(double now) {
        if (simulator.holdsShifts()) {
            schedule(Double.POSITIVE_INFINITY);
        } else {
            begin(shift + 1, now);
        }
    }

    void restart() {
        begin(0, 0);
    }

    private void begin(long next, double now) {
        shift = next;
        schedule((next + 1) * roster.partLength());
        station.staff((int) roster.level(next), now);
    }
}
