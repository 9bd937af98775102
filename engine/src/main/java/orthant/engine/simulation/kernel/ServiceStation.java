package orthant.engine.simulation.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Event;

/** What every kind of station has: places, those who wait for a place, and the work that it owes. */
public abstract class ServiceStation {
    public final Station station;
    final Interpreter interpreter;

    /** Customers at other stations who are blocked until there is room here, longest blocked first. */
    final Deque<Customer> blocked = new ArrayDeque<>(1);

    /** The martingale increment of up times and repairs since it was last read, in service time, and its variance. */
    public double repairNoise;

    public double repairVariance;

    private final int capacity;
    private int present;

    // The work owed at time t is workAtZero − speed × active × t.
    private final double speed;
    private double workAtZero;
    private int active;

    ServiceStation(Station station, Interpreter interpreter) {
        this.station = station;
        this.interpreter = interpreter;
        this.capacity = station.capacity();
        this.speed = station.availability();
    }

    /** Returns the events by which services end. */
    abstract List<Event> completions();

    /** Returns to time 0. Nobody is in the network. */
    void restart() {
        workAtZero = 0;
        active = 0;
    }

    /** Tells the collectors of the time up to now that no customer's own record will show. */
    void accrue(double now) {}

    final void countIn() {
        present++;
    }

    final void countOut() {
        present--;
    }

    public int present() {
        return present;
    }

    final boolean isFull() {
        return present >= capacity;
    }

    final boolean blocksNow() {
        return isFull() && station.blocks();
    }

    final void addWork(double amount) {
        workAtZero += amount;
    }

    /** Notes a change in the number of servers that work or are being repaired. */
    final void activate(int servers, double now) {
        active += servers;
        workAtZero += speed * servers * now;
    }

    /** Returns the service time still owed to those present. */
    public double work(double now) {
        return workAtZero - speed * active * now;
    }
}
