package orthant.engine.simulation.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.policy.Balking;
import orthant.engine.simulation.policy.BreakdownProcess;

/** What every kind of station has: places, those who wait for a place, and the work that it owes. */
public abstract class ServiceStation {
    public final Station station;
    final Interpreter interpreter;

    /** Customers at other stations who are blocked until there is room here, longest blocked first. */
    final Deque<Customer> blocked = new ArrayDeque<>(1);

    private final @Nullable Balking balking;
    private final int capacity;
    private int present;

    // The work owed at time t is workAtZero − speed × active × t.
    private final double speed;
    private double workAtZero;
    private int active;

    ServiceStation(StationPlan plan, Interpreter interpreter) {
        this.station = plan.station();
        this.balking = station.balking().isEmpty()
                ? null
                : new Balking(station.balking(), plan.streams().uniforms(plan.name(), "balk"));
        this.interpreter = interpreter;
        this.capacity = station.capacity();
        this.speed = station.availability();
    }

    /** Returns the events by which services end. */
    abstract List<Event> completions();

    /** Returns to the start. Nobody is in the network. */
    void restart(double now) {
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

    public final boolean isFull() {
        return present >= capacity;
    }

    /** Returns the customers who have no server. */
    int waiting() {
        return Math.max(0, present() - station.servers());
    }

    /** Decides whether an arrival finds the station full, or balks. */
    final boolean turnsAway() {
        return (balking != null && balking.balks(waiting())) || isFull();
    }

    public @Nullable BreakdownProcess breakdowns() {
        return null;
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
