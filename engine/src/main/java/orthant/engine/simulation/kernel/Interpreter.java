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
    void arrive(CompiledStep step, double now) {
        Customer customer = customers.take(step);
        LindleyStation fused = step.fused;
        if (fused != null) {
            startTrip(customer, step, now);
            fused.admit(customer, step, now);
        } else {
            run(customer, step, step.program | Operation.START, now);
        }
    }

    /** Goes on with the program of a customer whose service is complete. */
    void resume(Customer customer, double now) {
        run(customer, customer.step(), customer.program, now);
        if (simulator.blocks) {
            fillVacancies(now);
        }
    }

    /** Sends a customer who has left a fused station to its next step, or out. */
    void moveOn(Customer customer, StepBranch branch, double now) {
        CompiledStep next = branch.target;
        if (next == null) {
            exit(customer, branch.step, now, StatCollector.Fate.COMPLETED);
        } else if (next.fused != null && !next.startsCycle) {
            next.fused.admit(customer, next, now);
        } else {
            run(customer, next, programAt(customer, next, now), now);
        }
    }

    private void run(Customer customer, CompiledStep first, int operations, double now) {
        CompiledStep step = first;
        int program = operations;
        while (program != 0) {
            int operation = Integer.lowestOneBit(program);
            program ^= operation;
            customer.program = program;
            switch (operation) {
                case Operation.BALK -> {
                    if (step.station.isFull()) {
                        turnAway(customer, step, now);
                        return;
                    }
                }
                case Operation.START -> startTrip(customer, step, now);
                case Operation.FUSED -> ((LindleyStation) step.station).admit(customer, step, now);
                case Operation.ENTER -> enter(customer, step, now);
                case Operation.RENEGE -> ((InterpretedStation) step.station).startPatience(customer, step, now);
                case Operation.SEIZE -> {
                    if (!((QueueingStation) step.station).seize(customer, step, now)) {
                        return;
                    }
                }
                case Operation.SERVE -> {
                    ((QueueingStation) step.station).serve(customer, now);
                    return;
                }
                case Operation.SHARE -> {
                    ((SharingStation) step.station).share(customer, now);
                    return;
                }
                case Operation.ROTATE -> step.rotate(customer);
                case Operation.RESERVE -> {
                    if (isBlocked(customer, now)) {
                        return;
                    }
                }
                case Operation.LEAVE -> {
                    CompiledStep next = customer.branch.target;
                    leave(customer, step, customer.service, now, StatCollector.Fate.COMPLETED);
                    if (next == null) {
                        exit(customer, step, now, StatCollector.Fate.COMPLETED);
                        return;
                    }
                    step = next;
                    program = programAt(customer, next, now);
                }
                default -> throw new IllegalStateException("no operation " + operation);
            }
        }
    }

    /** Returns the program of a customer who comes from another step. It is empty for one who stops after its cycle. */
    private int programAt(Customer customer, CompiledStep next, double now) {
        if (!next.startsCycle) {
            return next.program;
        }
        if (!simulator.takesArrivals()) {
            exit(customer, next, now, StatCollector.Fate.COMPLETED);
            return 0;
        }
        endTrip(customer, next, now, StatCollector.Fate.COMPLETED);
        return next.program | Operation.START;
    }

    private void startTrip(Customer customer, CompiledStep step, double now) {
        step.trips.enter(now);
        customer.tripPart = simulator.part;
        customer.waited = 0;
        customer.served = 0;
        customer.delayed = 0;
        customer.number = simulator.countArrival();
    }

    private void enter(Customer customer, CompiledStep step, double now) {
        StepBranch branch = step.choose();
        double service = branch.join();
        customer.branch = branch;
        customer.part = simulator.part;
        customer.arrived = now;
        customer.started = Customer.NOT_STARTED;
        customer.service = service;
        customer.remaining = service;
        step.station.countIn(service);
        step.visits.enter(now);
    }

    /** A customer from outside never enters. For one from another step, the trip ends here. */
    private void turnAway(Customer customer, CompiledStep step, double now) {
        boolean outside = (customer.program & Operation.START) != 0;
        step.visits.turnAway(simulator.part);
        if (outside) {
            step.trips.turnAway(simulator.part);
            customer.number = simulator.countArrival();
        }
        if (listener != null) {
            listener.visited(customer.number, step.step, now, Double.NaN, now);
        }
        if (outside) {
            customers.giveBack(customer);
        } else {
            exit(customer, step, now, StatCollector.Fate.DROPPED);
        }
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
                run(customer, customer.step(), customer.program, now);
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
        step.trips.end(now, customer.tripPart, customer.waited, customer.served, customer.delayed, fate);
    }
}
