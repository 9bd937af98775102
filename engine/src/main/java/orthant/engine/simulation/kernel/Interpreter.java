package orthant.engine.simulation.kernel;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.statistics.StatCollector;

/** Takes customers through the programs of their steps, each until it must wait or has left. */
final class Interpreter {
    private final Simulator simulator;
    private final CustomerPool customers;
    private final @Nullable VisitListener listener;

    /** Stations that have made room for blocked customers. Those move once the customer who left has found its place. */
    private final Deque<ServiceStation> vacancies = new ArrayDeque<>();

    Interpreter(Simulator simulator, CustomerPool customers, @Nullable VisitListener listener) {
        this.simulator = simulator;
        this.customers = customers;
        this.listener = listener;
    }

    /** Brings a new customer to a step. */
    public void arrive(CompiledStep step, double now) {
        Customer customer = customers.take(step);
        if (step.station instanceof LindleyStation fused) {
            startTrip(customer, step, now);
            fused.admit(customer, step, now);
        } else {
            approach(customer, step, step.program | Operation.START, now);
        }
    }

    /** Goes on with the program of a customer whose service is complete. */
    void resume(Customer customer, double now) {
        depart(customer, now);
        if (simulator.blocks) {
            fillVacancies(now);
        }
    }

    /** Carries out the operations up to the service. */
    private void approach(Customer customer, CompiledStep step, int program, double now) {
        if (has(program, Operation.BALK) && step.station.isFull()) {
            turnAway(customer, step, has(program, Operation.START), now);
            return;
        }
        if (has(program, Operation.START)) {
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

    /** Carries out the operations after the service. */
    private void depart(Customer customer, double now) {
        customer.branch.prefetch();
        CompiledStep step = customer.step();
        if (has(customer.program, Operation.ROTATE)) {
            step.rotate(customer);
        }
        if (has(customer.program, Operation.RESERVE) && isBlocked(customer, now)) {
            customer.program = 0;
            return;
        }
        leave(customer, step, customer.service, now, StatCollector.Fate.COMPLETED);
        moveOn(customer, customer.branch, now);
    }

    /** Sends a customer who has left a step to its next one, or out. */
    void moveOn(Customer customer, StepBranch branch, double now) {
        CompiledStep next = branch.target;
        if (next == null || (next.startsCycle && !simulator.takesArrivals())) {
            exit(customer, branch.step, now, StatCollector.Fate.COMPLETED);
        } else if (next.startsCycle) {
            endTrip(customer, next, now, StatCollector.Fate.COMPLETED);
            approach(customer, next, next.program | Operation.START, now);
        } else {
            approach(customer, next, next.program, now);
        }
    }

    private static boolean has(int program, int operation) {
        return (program & operation) != 0;
    }

    private void startTrip(Customer customer, CompiledStep step, double now) {
        customer.tripPart = simulator.part;
        customer.waited = 0;
        customer.served = 0;
        customer.delayed = 0;
        if (step.trips != null) {
            step.trips.enter(now);
        }
        customer.number = simulator.countArrival();
    }

    private void enter(Customer customer, CompiledStep step, double now) {
        StepBranch branch = step.choose();
        double service = branch.join(branch.service.next());
        customer.branch = branch;
        customer.part = simulator.part;
        customer.arrived = now;
        customer.started = Customer.NOT_STARTED;
        customer.service = service;
        customer.remaining = service;
        step.station.countIn();
        step.station.addWork(service);
        step.visits.enter(now);
    }

    /** A customer from outside never enters. For one from another step, the trip ends here. */
    private void turnAway(Customer customer, CompiledStep step, boolean outside, double now) {
        step.visits.turnAway(simulator.part);
        if (outside) {
            customer.number = simulator.countArrival();
        }
        if (listener != null) {
            listener.visited(customer.number, step.step, now, Double.NaN, now);
        }
        if (!outside) {
            exit(customer, step, now, StatCollector.Fate.DROPPED);
            return;
        }
        if (step.trips != null) {
            step.trips.turnAway(simulator.part);
        }
        customers.giveBack(customer);
    }

    private static boolean isBlocked(Customer customer, double now) {
        CompiledStep next = customer.branch.target;
        InterpretedStation here = (InterpretedStation) customer.station();
        if (next == null || next.station == here || !next.station.blocksNow()) {
            return false;
        }
        customer.state = Customer.BLOCKED;
        customer.since = now;
        customer.remaining = 0;
        next.station.blocked.add(customer);
        here.block(customer, now);
        return true;
    }

    private void fillVacancies(double now) {
        for (ServiceStation station = vacancies.poll(); station != null; station = vacancies.poll()) {
            while (!station.blocked.isEmpty() && !station.isFull()) {
                Customer customer = station.blocked.remove();
                customer.step().visits.hold(now - customer.since);
                depart(customer, now);
            }
        }
    }

    /** Takes out of the network a customer whose patience has run out, and whom its station has let go. */
    void giveUp(Customer customer, double now) {
        CompiledStep step = customer.step();
        step.station.addWork(-customer.remaining);
        leave(customer, step, customer.service - customer.remaining, now, StatCollector.Fate.ABANDONED);
        exit(customer, step, now, StatCollector.Fate.ABANDONED);
        fillVacancies(now);
    }

    private void leave(Customer customer, CompiledStep step, double received, double now, StatCollector.Fate fate) {
        double wait = Branchless.elapsed(now - customer.arrived - received, now);
        double delay = customer.started - customer.arrived;
        customer.waited += wait;
        customer.served += received;
        customer.delayed += delay;
        customer.branch.present--;
        step.visits.end(now, customer.part, wait, received, delay, fate);
        if (listener != null) {
            listener.visited(
                    customer.number,
                    step.step,
                    customer.arrived,
                    customer.started < 0 ? Double.NaN : customer.started,
                    now);
        }
        InterpretedStation station = (InterpretedStation) step.station;
        station.countOut();
        station.release(customer, now);
        if (simulator.blocks && !station.blocked.isEmpty()) {
            vacancies.add(station);
        }
    }

    private void exit(Customer customer, CompiledStep step, double now, StatCollector.Fate fate) {
        endTrip(customer, step, now, fate);
        customers.giveBack(customer);
        simulator.pauseIfDrained();
    }

    private static void endTrip(Customer customer, CompiledStep step, double now, StatCollector.Fate fate) {
        if (step.trips != null) {
            step.trips.end(now, customer.tripPart, customer.waited, customer.served, customer.delayed, fate);
        }
    }
}
