package orthant.engine.simulation.kernel;

import orthant.engine.model.Station;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;

/** The up times and repairs of one station's servers. A server's up time runs only while it works. */
final class BreakdownProcess {
    private final double availability;
    private final VariateGenerator up;
    private final VariateGenerator repair;
    private final ServiceStation station;

    BreakdownProcess(ServiceStation station, Station.Breakdowns breakdowns, RandomStreams streams) {
        this.station = station;
        this.availability = breakdowns.availability();
        this.up = streams.variates(breakdowns.up(), station.station.name(), "up");
        this.repair = streams.variates(breakdowns.repair(), station.station.name(), "repair");
    }

    double drawUpTime() {
        return draw(up, availability - 1);
    }

    double drawRepair() {
        return draw(repair, availability);
    }

    /** With these weights a server clears work at the rate of its availability, whether it works or is repaired. */
    private double draw(VariateGenerator generator, double weight) {
        double time = generator.next();
        station.addWork(weight * time);
        station.repairNoise += weight * (time - generator.mean);
        station.repairVariance += weight * weight * generator.variance;
        return time;
    }
}
