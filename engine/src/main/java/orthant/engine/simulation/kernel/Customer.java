package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.policy.Operation;
import orthant.engine.simulation.time.Timetable;

/** A customer, a task or a stand-in. {@link CustomerPool} uses the object again once it has left. */
final class Customer {
    /** What a customer takes, with its share of the tables that point to it. */
    static final int BYTES = 240;

    // What it is. Roles and states are numbers because storing a reference costs a write barrier.
    static final int CUSTOMER = 0;
    static final int TASK = 1;
    /** The work of a customer who has given up. */
    static final int ORPHAN = 2;
    /** One of the {@link StandIns}. */
    static final int KEEPER = 3;

    static final int BORROWER = 4;
    static final int TICKET = 5;

    // What it is doing.
    static final int GONE = 0;
    static final int WAITING = 1;
    static final int IN_SERVICE = 2;
    /** It stays with its server, which is being repaired or set up. */
    static final int HELD_UP = 3;
    /** It has been served, and keeps its server until the next station has room. */
    static final int BLOCKED = 4;
    /** It is at a processor-sharing station, where it is served as long as any server is on duty and not blocked. */
    static final int SHARING = 5;
    /** It is at a {@link LindleyStation}, which keeps all that there is to know of it. */
    static final int FUSED = 6;
    /** It holds a server that does no work of its own: as a stand-in, or until a join. */
    static final int KEEPING = 7;
    /** It has its own server, and waits for another that the service also needs. */
    static final int BORROWING = 8;
    /** It is served together with its principal. */
    static final int IN_BATCH = 9;
    /** It has left its station, and waits for a join or then for room. */
    static final int BETWEEN = 10;
    /** It is a ticket in a line. */
    static final int ON_LIST = 11;

    static final double NOT_STARTED = -1;

    /** Its place in the pool. */
    final int id;

    int role;
    int state;

    /** The {@link Operation}s of its step that it has yet to carry out. */
    int program;

    /** Its present step, and the way on from there. */
    StepBranch branch;

    /** Its neighbours in a {@link WaitingLine}. */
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
    /** The factor of its step's service profile that {@link #service} already includes. */
    double stretch;
    /** When its present state began, and the service that was then still owed. */
    double since;

    double remaining;
    /** The time for which it has kept its server beyond its own service. */
    double keptFor;
    /** At a sharing station, the virtual time at which its service will end; in a batch, the service booked so far. */
    double until;

    /** While its patience runs, the time at which it gives up; while that is stopped, what is left of it. */
    double patience;

    int patienceTimer = TimerSet.NONE;
    int serviceTimer = TimerSet.NONE;

    // The trip: when it began, and sums over the visits that are over.
    int tripPart;
    double tripStart;
    double waited;
    double served;
    /** The times from each arrival until service first started; infinite once a try has failed. */
    double delayed;

    int tries;

    /** Counted from 1 in order of arrival. Tasks and stand-ins have their customer's. */
    long number;

    /** Whom it stands in for, or whose batch it is in; and the next in that one's list. */
    @Nullable
    Customer principal;

    @Nullable
    Customer sibling;

    // The heads of its own lists: of keepers, of the present visit's borrowers or tickets, and of the rest of its
    // batch.
    @Nullable
    Customer keepers;

    @Nullable
    Customer standIns;

    @Nullable
    Customer followers;

    /** For a task, whose it is, and the number of its fork. */
    @Nullable
    Customer parent;

    long fork;

    /** The number of the fork that it waits for, or 0; the tasks that it still needs; and those that may yet fail. */
    long awaited;

    int pending;
    int dispensable;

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

    /** Tells whether an operation is still in its program, and takes it out. */
    boolean carriesOut(int operation) {
        boolean due = Operation.has(program, operation);
        program &= ~operation;
        return due;
    }

    void startTrip(int partOfPeriod, double now) {
        tripPart = partOfPeriod;
        tripStart = now;
        waited = 0;
        served = 0;
        delayed = 0;
        tries = 0;
    }

    void startTask(Customer owner) {
        startTrip(owner.tripPart, owner.since);
        role = TASK;
        parent = owner;
        fork = owner.awaited;
        number = owner.number;
    }

    /** Returns the wait at a visit whose service, and any keeping, have stopped. */
    double waitUpTo(double now) {
        return Branchless.elapsed(now - arrived - (service - remaining) - keptFor, now);
    }

    double keptUpTo(double now) {
        return keptFor + (state == KEEPING ? now - since : 0);
    }

    void stopKeeping(double now) {
        keptFor = keptUpTo(now);
        since = now;
    }

    /** Adds the visit under way to the trip. */
    void addVisit(double wait, double received) {
        waited += wait;
        served += received;
        delayed += started - arrived;
    }

    void joinBatch(Customer first, @Nullable Customer last, Server shared) {
        if (last == null) {
            first.followers = this;
        } else {
            last.sibling = this;
        }
        sibling = null;
        principal = first;
        server = shared;
        state = IN_BATCH;
        service = first.service;
        until = 0;
    }

    /** Notes the first start of its service, whose length is then settled. */
    void startService(double now) {
        started = now;
        Timetable profile = step().serviceProfile;
        if (profile != null) {
            double factor = profile.levelAt(now);
            double stretched = service / stretch * factor;
            station().addWork(stretched - service);
            service = stretched;
            remaining = stretched;
            stretch = factor;
        }
    }

    /** Takes over another's visit, whose service is complete, with its server. */
    void takeVisitOf(Customer other) {
        branch = other.branch;
        part = other.part;
        arrived = other.arrived;
        started = other.started;
        service = other.service;
        remaining = 0;
        keptFor = other.keptFor;
        server = other.server;
        other.server = null;
    }

    /** Takes over another's trip, with the servers that it keeps. */
    void takeTripOf(Customer other) {
        startTrip(other.tripPart, other.tripStart);
        branch = other.branch;
        role = other.role;
        waited = other.waited;
        served = other.served;
        tries = other.tries;
        number = other.number;
        parent = other.parent;
        fork = other.fork;
        keepers = other.keepers;
        other.keepers = null;
        for (Customer keeper = keepers; keeper != null; keeper = keeper.sibling) {
            keeper.principal = this;
        }
    }
}
