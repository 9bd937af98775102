package orthant.engine.simulation.kernel;

import static orthant.engine.simulation.policy.Operation.has;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Status;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.policy.Operation;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.StatCollector.Fate;
import orthant.engine.simulation.statistics.VisitListener;

/** Takes customers through the programs of their steps, each until it must wait or has left. */
final class Interpreter {
    /** More moves than this at one instant are a loop. */
    private static final int MOST_AT_ONCE = 20_000_000;

    final Simulator simulator;
    final StandIns standIns;
    private final ForkJoin forks;
    private final CustomerPool customers;
    private final @Nullable VisitListener listener;

    /** What an event has set off in others. It is done when the event's own customer has found its place. */
    private final Deque<Runnable> deferred = new ArrayDeque<>();

    Interpreter(Simulator simulator, CustomerPool customers, @Nullable VisitListener listener) {
        this.simulator = simulator;
        this.customers = customers;
        this.listener = listener;
        standIns = new StandIns(this, customers);
        forks = new ForkJoin(this, customers);
    }

    void later(Runnable move) {
        deferred.add(move);
        simulator.interrupt();
    }

    /** Tells whether no move is waiting its turn, so that one more need not wait either. */
    boolean isIdle() {
        return deferred.isEmpty();
    }

    void runDeferred() {
        int moves = 0;
        for (Runnable move = deferred.poll(); move != null; move = deferred.poll()) {
            move.run();
            if (++moves == MOST_AT_ONCE) {
                throw new Halt(
                        Status.UNSTABLE,
                        "customers go round for ever without time passing; put a pause between a full station and the next try");
            }
        }
    }

    /** Brings a new customer to a step. */
    void arrive(CompiledStep step, double now) {
        Customer customer = customers.take(step);
        if (step.station instanceof LindleyStation fused) {
            startTrip(customer, step, now);
            fused.admit(customer, step, now);
        } else {
            approach(customer, step, step.program | Operation.START, now);
        }
    }

    /** Carries out the operations up to the service. */
    void approach(Customer customer, CompiledStep wanted, int operations, double now) {
        CompiledStep step = has(operations, Operation.CHOOSE) ? wanted.pickStation() : wanted;
        int program = step.program;
        if (has(program, Operation.BALK) && step.station.turnsAway()) {
            turnAway(customer, step, has(operations, Operation.START), now);
            return;
        }
        if (has(operations, Operation.START)) {
            startTrip(customer, step, now);
        }
        if (step.station instanceof LindleyStation fused) {
            fused.admit(customer, step, now);
            return;
        }
        customer.program = program;
        enter(customer, step, now);
        if (has(program, Operation.RENEGE)) {
            ((InterpretedStation) step.station).startPatience(customer, step, now);
        }
        if (has(program, Operation.SEIZE)) {
            ((QueueingStation) step.station).seize(customer, step, now);
        } else if (has(program, Operation.SHARE)) {
            ((SharingStation) step.station).share(customer, now);
        }
    }

    /** Carries out the operations after the service, or those that are left of them. */
    void depart(Customer customer, double now) {
        customer.branch.prefetch();
        if (!has(customer.program, Operation.AFTER_SERVICE) && customer.role != Customer.ORPHAN) {
            leaveIfThere(customer, now, Fate.COMPLETED);
        } else if (!departInFull(customer, now)) {
            return;
        }
        moveOn(customer, customer.branch, now);
    }

    /** Returns whether the customer is free to move on. */
    private boolean departInFull(Customer customer, double now) {
        CompiledStep step = customer.step();
        if (customer.carriesOut(Operation.RETURN)) {
            standIns.returnBorrowed(customer, now);
        }
        if (customer.carriesOut(Operation.FORK)) {
            awaitJoin(customer, step, now);
            return false;
        }
        if (customer.role == Customer.ORPHAN) {
            leaveIfThere(customer, now, Fate.ABANDONED);
            exit(customer, step, now, Fate.ABANDONED);
            return false;
        }
        if (customer.carriesOut(Operation.ROUTE)) {
            step.route(customer);
        }
        if (customer.carriesOut(Operation.RESERVE) && isBlocked(customer, now)) {
            return false;
        }
        if (customer.carriesOut(Operation.FINISH)) {
            standIns.releaseKept(customer, step.step.name(), now);
            customer.tries = step.step.rules().maxTries() > 0 ? 0 : customer.tries;
        }
        leaveOrKeep(customer, now);
        return true;
    }

    private void awaitJoin(Customer customer, CompiledStep step, double now) {
        if (Objects.requireNonNull(step.fork).keepsServer) {
            ((ServerStation) step.station).hold(customer, Customer.KEEPING, BatchCell.KEPT_AREA, now);
        } else {
            leaveOrKeep(customer, now);
            customer.state = Customer.BETWEEN;
            customer.since = now;
        }
        forks.fork(customer, now);
    }

    private void leaveOrKeep(Customer customer, double now) {
        if (customer.carriesOut(Operation.KEEP)) {
            standIns.keep(customer, now);
        } else {
            leaveIfThere(customer, now, customer.role == Customer.ORPHAN ? Fate.ABANDONED : Fate.COMPLETED);
        }
    }

    private void leaveIfThere(Customer customer, double now, Fate fate) {
        if (customer.state != Customer.BETWEEN) {
            leave(customer, now, fate);
        }
    }

    /** Sends a customer who has left a step to its next one, or out. */
    void moveOn(Customer customer, StepBranch branch, double now) {
        CompiledStep next = branch.target;
        if (next == null || (next.startsCycle && !simulator.takesArrivals())) {
            exit(customer, branch.step, now, Fate.COMPLETED);
        } else if (next.startsCycle) {
            endTrip(customer, next, now, Fate.COMPLETED);
            approach(customer, next, next.program | Operation.START, now);
        } else {
            approach(customer, next, next.program, now);
        }
    }

    private void startTrip(Customer customer, CompiledStep step, double now) {
        customer.startTrip(simulator.part, now);
        if (step.trips != null) {
            step.trips.enter(now);
        }
        customer.number = simulator.countArrival();
    }

    /** Counts a customer in at a step, and draws its way on and its service time. */
    void enter(Customer customer, CompiledStep step, double now) {
        StepBranch branch = step.choose();
        double service = branch.join(branch.service.next());
        customer.branch = branch;
        customer.part = simulator.part;
        customer.arrived = now;
        customer.started = Customer.NOT_STARTED;
        customer.service = service;
        customer.stretch = 1;
        customer.remaining = service;
        customer.keptFor = 0;
        step.station.countIn();
        step.station.addWork(service);
        step.visits.enter(now);
    }

    /** A customer from outside enters only if it goes on to another step. For one from inside, the trip ends otherwise. */
    private void turnAway(Customer customer, CompiledStep step, boolean outside, double now) {
        CompiledStep next = step.detour(step.ifFull, outside ? 0 : customer.tries);
        if (outside && next != null) {
            startTrip(customer, step, now);
        } else if (outside) {
            customer.number = simulator.countArrival();
        }
        step.visits.turnAway(simulator.part);
        if (listener != null) {
            listener.visited(customer.number, step.step, now, Double.NaN, now);
        }
        if (!outside || next != null) {
            fail(customer, step, next, now, Fate.DROPPED);
            return;
        }
        if (step.trips != null) {
            step.trips.turnAway(simulator.part);
        }
        customers.giveBack(customer);
        simulator.pauseIfDrained();
    }

    /** Sends a customer who has failed at a step to the next one, if it has one, and else out. */
    private void fail(Customer customer, CompiledStep step, @Nullable CompiledStep next, double now, Fate fate) {
        if (next == null) {
            exit(customer, step, now, fate);
            return;
        }
        customer.tries += step.step.rules().maxTries() > 0 ? 1 : 0;
        customer.delayed = Double.POSITIVE_INFINITY;
        later(() -> approach(customer, next, next.program, now));
    }

    /** A customer whose tasks have failed fails in the same way at its own step. */
    void failAtJoin(Customer customer, Fate fate, double now) {
        CompiledStep step = customer.step();
        boolean orphan = customer.role == Customer.ORPHAN;
        leaveIfThere(customer, now, Fate.ABANDONED);
        fail(
                customer,
                step,
                orphan ? null : step.detour(fate == Fate.DROPPED ? step.ifFull : step.ifGivesUp, customer.tries),
                now,
                fate);
    }

    private static boolean isBlocked(Customer customer, double now) {
        CompiledStep next = customer.branch.target;
        boolean there = customer.state != Customer.BETWEEN;
        if (next == null || (there && next.station == customer.station()) || !next.station.blocksNow()) {
            return false;
        }
        customer.remaining = 0;
        customer.since = now;
        next.station.blocked.add(customer);
        if (there) {
            ((InterpretedStation) customer.station()).block(customer, now);
        }
        return true;
    }

    /** Counts a customer out of a station, and lets in those who are blocked once that customer has found its place. */
    void vacate(ServiceStation station, double now) {
        station.countOut();
        if (simulator.blocks && !station.blocked.isEmpty()) {
            later(() -> letIn(station, now));
        }
    }

    private void letIn(ServiceStation station, double now) {
        while (!station.blocked.isEmpty() && !station.isFull()) {
            Customer customer = station.blocked.remove();
            customer.waited += customer.state == Customer.BETWEEN ? now - customer.since : 0;
            depart(customer, now);
        }
    }

    /** Deals with a customer whose patience has run out. */
    void giveUp(Customer customer, double now) {
        CompiledStep step = customer.step();
        Customer leaver = customer;
        if (step.step.rules().workGoesOn()) {
            leaver = standIns.orphan(customer, now);
        } else {
            ((InterpretedStation) step.station).withdraw(customer, now);
            standIns.returnBorrowed(customer, now);
            if (customer.awaited != 0) {
                forks.breakOff(customer, now);
            }
            step.station.addWork(-customer.remaining);
            leave(customer, now, Fate.ABANDONED);
        }
        fail(leaver, step, step.detour(step.ifGivesUp, leaver.tries), now, Fate.ABANDONED);
    }

    /** Ends a visit: records it, and releases its place and its server. */
    void leave(Customer customer, double now, Fate fate) {
        CompiledStep step = customer.step();
        double served = customer.service - customer.remaining;
        double wait = customer.waitUpTo(now);
        customer.addVisit(wait, served);
        customer.branch.present--;
        step.visits.end(now, customer.part, wait, served + customer.keptFor, customer.started - customer.arrived, fate);
        if (listener != null) {
            listener.visited(
                    customer.number,
                    step.step,
                    customer.arrived,
                    customer.started < 0 ? Double.NaN : customer.started,
                    now);
        }
        vacate(step.station, now);
        ((InterpretedStation) step.station).release(customer, now);
    }

    private void exit(Customer customer, CompiledStep step, double now, Fate fate) {
        endTrip(customer, step, now, fate);
        customers.giveBack(customer);
        simulator.pauseIfDrained();
    }

    private void endTrip(Customer customer, CompiledStep step, double now, Fate fate) {
        if (customer.keepers != null) {
            standIns.releaseKept(customer, null, now);
        }
        if (customer.role == Customer.TASK) {
            forks.ended(customer, fate, now);
        } else if (customer.role == Customer.CUSTOMER && step.trips != null) {
            step.trips.end(now, customer.tripPart, customer.waited, customer.served, customer.delayed, fate);
        }
    }
}
