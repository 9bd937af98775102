package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.TimerSet;

/** A customer, from its arrival to its exit. {@link CustomerPool} then uses the object again, so an event allocates nothing. */
final class Customer {
    /** What a customer takes, with its share of the tables that point to it. */
    static final int BYTES = 176;

    // What a customer is doing. These are numbers because storing a reference costs a write barrier.
    static final int GONE = 0;
    static final int WAITING = 1;
    static final int IN_SERVICE = 2;
    /** It stays with its server, which is being repaired. */
    static final int IN_REPAIR = 3;
    /** It has been served, and keeps its server until the next station has room. */
    static final int BLOCKED = 4;
    /** It is at a processor-sharing station, where it is served as long as any server is on duty and not blocked. */
    static final int SHARING = 5;

    /** It is at a {@link LindleyStation}, which keeps all that there is to know of it. */
    static final int FUSED = 6;

    /** Its place in the pool. */
    final int id;

    int state;

    /** The {@link Operation}s of its step that it has yet to carry out. */
    int program;

    /** Its present step, and the way on from there. */
    StepBranch branch;

    /** Its neighbours in a {@link WaitingLine}, or in another list. */
    @Nullable
    Customer next;

    @Nullable
    Customer previous;

    @Nullable
    Server server;

    // The visit under way.
    int part;
    double arrived;
    /** When its service first started, or {@link #NOT_STARTED}. */
    double started;

    double service;
    /** When its present state began, and the service that was then still owed. */
    double since;

    double remaining;
    /** At a sharing station, the virtual time at which its service will end. */
    double until;

    // The trip: the part of the period in which it began, and sums over the visits that are over.
    int tripPart;
    double waited;
    double served;
    /** The times from each arrival until service first started. */
    double delayed;

    /** Counted from 1 in order of arrival. */
    long number;

    /** While its patience runs, the time at which it gives up; while that is stopped, what is left of it. */
    double patience;

    int patienceTimer = TimerSet.NONE;
    int serviceTimer = TimerSet.NONE;

    static final double NOT_STARTED = -1;

    Customer(int id, StepBranch branch) {
        this.id = id;
        this.branch = branch;
    }

    CompiledStep step() {
        return branch.step;
    }

    ServiceStation station() {
        return branch.step.station;
    }
}
