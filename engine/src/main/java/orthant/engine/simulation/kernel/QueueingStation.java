package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.statistics.BatchCell;

/**
 * Gives the servers of a pool to the customers in a line. A customer who loses its server, to a better rank or at the end
 * of a shift, goes to the front of its rank and later resumes, or starts again.
 */
final class QueueingStation extends ServerStation {
    /** The steps of the saturated streams, which take turns at a server that would be idle. */
    final List<CompiledStep> feeds = new ArrayList<>();

    private final Dispatcher dispatcher;
    private final WaitingLine line;
    private final boolean preemptive;

    /** Whether customers are simply served by rank and in order, so that a server goes straight from one to the next. */
    private final boolean plain;

    private int turn;

    QueueingStation(StationPlan plan, Interpreter interpreter) {
        super(plan, interpreter);
        preemptive = station.discipline() == Station.Discipline.PREEMPTIVE;
        plain = plan.plain();
        line = new WaitingLine(plan.ranks());
        dispatcher = new Dispatcher(plan, line, this, interpreter.simulator);
    }

    /** Returns the event by which a batch that has waited long enough starts. */
    Event ripening() {
        return dispatcher.ripening;
    }

    @Override
    int waiting() {
        return line.size();
    }

    /** Starts the customer on a free server, or else puts it in line. */
    void seize(Customer customer, CompiledStep step, double now) {
        if (pool.free() > 0 && step.batching == null && accepts(step)) {
            start(customer, setups == null ? pool.take(now) : pool.take(step.family, now), now);
            return;
        }
        customer.state = Customer.WAITING;
        if (step.patience != null && !step.patienceInService) {
            runPatience(customer, now);
        }
        if (plain) {
            line.addLast(customer, step.rank);
        } else {
            enqueue(customer);
            interpreter.standIns.postTickets(customer, now);
        }
        if (preemptive || !plain) {
            dispatch(now);
        }
    }

    void enqueue(Customer customer) {
        dispatcher.add(customer);
    }

    /** Takes a customer out of line, and stops its patience unless that runs in service too. */
    void dequeue(Customer customer, double now) {
        if (plain) {
            line.remove(customer);
        } else {
            dispatcher.remove(customer);
            interpreter.standIns.withdrawTickets(customer, now);
        }
        if (customer.patienceTimer != TimerSet.NONE && !customer.step().patienceInService) {
            stopPatience(customer, now);
        }
    }

    @Override
    void release(Customer customer, double now) {
        Server server = customer.server;
        if (server == null) {
            return;
        }
        customer.server = null;
        if (!plain || mustStop(server, now)) {
            releaseInFull(server, customer, now);
            return;
        }
        if (server.use != null) {
            server.endUse(now);
        }
        if (line.isEmpty() || pool.free() < 0) {
            idle(server);
        } else {
            Customer next = line.first();
            dequeue(next, now);
            start(next, server, now);
        }
    }

    private void releaseInFull(Server server, Customer customer, double now) {
        if (server.sharers > 0) {
            server.sharers--;
        } else {
            retire(server, customer.step().visits, now);
            dispatch(now);
        }
    }

    @Override
    void staff(int onDuty, double now) {
        pool.staff(onDuty);
        changeOver(now);
        dispatch(now);
    }

    /** Also takes servers from those who must give way. */
    @Override
    void dispatch(double now) {
        while (inService != null && !inService.isEmpty() && pool.free() < 0) {
            interrupt(inService.last(), now);
        }
        while (!line.isEmpty() && (pool.free() > 0 || preempt(now))) {
            Customer next = plain ? line.first() : dispatcher.next(pool.nextIdle(), now);
            if (next == null) {
                break;
            }
            if (pool.free() > 0) {
                serveFromLine(next, now);
            }
        }
        if (!feeds.isEmpty() && pool.free() > 0) {
            interpreter.later(() -> feed(now));
        }
    }

    private void serveFromLine(Customer next, double now) {
        dequeue(next, now);
        Customer customer = next.role == Customer.TICKET ? interpreter.standIns.claim(next, now) : next;
        Server server = setups == null ? pool.take(now) : pool.take(customer.step().family, now);
        if (customer.step().batching != null) {
            dispatcher.gather(customer, server, now);
        }
        start(customer, server, now);
    }

    private void feed(double now) {
        while (pool.free() > 0 && !isFull() && interpreter.simulator.takesArrivals()) {
            turn = (turn + 1) % feeds.size();
            interpreter.arrive(feeds.get(turn), now);
        }
    }

    /** A service that ends at this very time is left to end, and so is one that is finishing after its shift. */
    private boolean preempt(double now) {
        if (!preemptive || inService == null || inService.isEmpty()) {
            return false;
        }
        Customer worst = inService.last();
        while (worst != null && Objects.requireNonNull(worst.server).overtime) {
            worst = inService.before(worst);
        }
        if (worst == null
                || worst.step().rank <= line.first().step().rank
                || Objects.requireNonNull(worst.server).due <= now) {
            return false;
        }
        interrupt(worst, now);
        return true;
    }

    private void interrupt(Customer customer, double now) {
        CompiledStep step = customer.step();
        Server server = Objects.requireNonNull(customer.server);
        stop(customer, server, now - customer.since, now);
        customer.server = null;
        retire(server, step.visits, now);
        interpreter.standIns.returnBorrowed(customer, now);
        if (station.restarts()) {
            step.visits.use(BatchCell.UNWORKED_AREA, customer.remaining - customer.service);
            customer.remaining = customer.service;
        }
        if (customer.started == now) {
            customer.started = Customer.NOT_STARTED;
        }
        customer.state = Customer.WAITING;
        dispatcher.addFirst(customer);
        if (step.patience != null && !step.patienceInService) {
            runPatience(customer, now);
        }
    }

    /** A repair or a setup goes on without the customer. */
    @Override
    void withdraw(Customer customer, double now) {
        Server server = customer.server;
        if (server == null) {
            dequeue(customer, now);
        } else if (customer.state == Customer.IN_SERVICE) {
            stop(customer, server, now - customer.since, now);
        } else if (customer.state == Customer.HELD_UP) {
            server.customer = null;
            customer.server = null;
        }
    }

    @Override
    void restart(double now) {
        super.restart(now);
        turn = -1;
    }
}
