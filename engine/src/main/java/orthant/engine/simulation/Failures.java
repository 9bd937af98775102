package orthant.engine.simulation;

import java.util.Arrays;
import orthant.engine.model.Station;

/** The up times and repairs of one station's servers. A server's up time runs only while it works. */
final class Failures {
    final double availability;
    private final VariateGenerator up;
    private final VariateGenerator repair;
    private final Room room;
    /** The up time left to each idle server that has worked before. */
    private double[] idle = new double[4];

    private int idleCount;

    Failures(Room room, Station.Breakdowns breakdowns, RandomStreams streams) {
        this.room = room;
        this.availability = breakdowns.availability();
        this.up = streams.variates(breakdowns.up(), room.station.name(), "up");
        this.repair = streams.variates(breakdowns.repair(), room.station.name(), "repair");
    }

    /** Takes the server that was freed last, and returns the up time that it has left. */
    double engage() {
        return idleCount > 0 ? idle[--idleCount] : drawUpTime();
    }

    void free(double upTime) {
        if (idleCount == idle.length) {
            idle = Arrays.copyOf(idle, 2 * idleCount);
        }
        idle[idleCount++] = upTime;
    }

    double drawUpTime() {
        return draw(up, availability - 1);
    }

    double drawRepair() {
        return draw(repair, availability);
    }

    void restart() {
        idleCount = 0;
    }

    /** With these weights a server clears work at the rate of its availability, whether it works or is repaired. */
    private double draw(VariateGenerator variates, double weight) {
        double time = variates.next();
        room.addWork(weight * time);
        room.repairNoise += weight * (time - variates.mean);
        room.repairVariance += weight * weight * variates.variance;
        return time;
    }
}
