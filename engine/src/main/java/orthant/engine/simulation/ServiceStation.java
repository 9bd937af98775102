package orthant.engine.simulation;

import orthant.engine.model.Station;

/**
 * A station at work. A customer is no object: it is the wait and the service that it has had so far, and a ticket that
 * holds its number and the part of the period in which it came.
 */
abstract class ServiceStation extends Node {
    final Station station;
    /** The surprise in up times and repairs since it was last read, in units of service time, and its variance. */
    double repairNoise;

    double repairVariance;

    ServiceStation(Simulator simulator, int slot, Station station) {
        super(simulator, slot);
        this.station = station;
    }

    /** Takes in a customer, for whom there is room. */
    abstract void admit(CompiledStep stage, double now, double waited, double served, double delayed, long ticket);

    abstract boolean isFull();

    abstract int present();

    /** Returns the service time still owed to those present. */
    abstract double work(double now);

    /** Tells the collectors by how much the times recorded so far fall short of those spent up to now. */
    abstract void accrue(double now);
}
