package orthant.engine.simulation.kernel;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.random.RandomStreams;

/**
 * Gives the servers of a pool to the customers in a line. A customer who loses its server, to a better rank or at the end
 * of a shift, goes to the front of its rank and later resumes.
 */
final class QueueingStation extends InterpretedStation {
    private final ServerPool pool;
    private final WaitingLine line;
    private final @Nullable BreakdownProcess breakdowns;
    private final boolean preemptive;

    /** Those being served, in order of starting; kept only where somebody may have to give way. */
    private final @Nullable WaitingLine inService;

    /** The pool gets so many slots in the event list. */
    QueueingStation(Station station, Interpreter interpreter, int ranks, int slots, RandomStreams streams) {
        super(station, interpreter);
        Station.Breakdowns failures = station.breakdowns();
        breakdowns = failures == null ? null : new BreakdownProcess(this, failures, streams);
        preemptive = station.discipline() == Station.Discipline.PREEMPTIVE;
        line = new WaitingLine(ranks);
        inService = preemptive || station.shifts() != null ? new WaitingLine(ranks) : null;
        pool = new ServerPool(this, slots, breakdowns);
    }

    @Override
    List<Event> completions() {
        return pool.events();
    }

    /** Starts the customer's service on a free server, or else puts it in line. */
    void seize(Customer customer, CompiledStep step, double now) {
        if (pool.free() > 0) {
            serve(customer, pool.take(), now);
            return;
        }
        customer.state = Customer.WAITING;
        line.addLast(customer, step.rank);
        if (step.patience != null && !step.patienceInService) {
            runPatience(customer, now);
        }
        if (preemptive) {
            dispatch(now);
        }
    }

    /** Starts or resumes a customer's service. */
    private void serve(Customer customer, Server server, double now) {
        server.customer = customer;
        customer.server = server;
        if (customer.started < 0) {
            customer.started = now;
        }
        customer.state = Customer.IN_SERVICE;
        customer.since = now;
        activate(1, now);
        if (inService != null) {
            inService.addLast(customer, customer.step().rank);
        }
        server.wakeAt(now + (customer.remaining <= server.upTime ? customer.remaining : server.upTime));
    }

    /** Ends a server's spell of work or of repair. A service that ends just as its server fails is complete. */
    void endSpell(Server server, double now) {
        if (breakdowns != null && failsOrIsRepaired(server, breakdowns, now)) {
            return;
        }
        Customer customer = Objects.requireNonNull(server.customer);
        stop(customer, server, customer.remaining, now);
        if (customer.patienceTimer != TimerSet.NONE) {
            stopPatience(customer, now);
        }
        interpreter.resume(customer, now);
    }

    private boolean failsOrIsRepaired(Server server, BreakdownProcess process, double now) {
        Customer customer = server.customer;
        if (server.repairFor != null) {
            server.repairFor.hold(now - server.failedAt);
            server.repairFor = null;
            activate(-1, now);
            if (customer == null) {
                pool.giveBack(server);
            } else {
                serve(customer, server, now);
            }
            dispatch(now);
            return true;
        }
        if (customer == null || customer.remaining <= server.upTime) {
            return false;
        }
        stop(customer, server, server.upTime, now);
        activate(1, now);
        customer.state = Customer.IN_REPAIR;
        server.repairFor = customer.step().visits;
        server.failedAt = now;
        server.wakeAt(now + process.drawRepair());
        server.upTime = process.drawUpTime();
        return true;
    }

    private void stop(Customer customer, Server server, double worked, double now) {
        customer.remaining = Branchless.elapsed(customer.remaining - worked, 0);
        activate(-1, now);
        if (breakdowns != null) {
            server.upTime = Branchless.elapsed(server.upTime - worked, 0);
        }
        if (inService != null) {
            inService.remove(customer);
        }
    }

    @Override
    void release(Customer customer, double now) {
        Server server = customer.server;
        if (server == null) {
            return;
        }
        customer.server = null;
        if (line.isEmpty() || pool.free() < 0) {
            pool.giveBack(server);
        } else {
            serveNext(server, now);
        }
    }

    private void serveNext(Server server, double now) {
        Customer next = line.first();
        line.remove(next);
        if (next.patienceTimer != TimerSet.NONE && !next.step().patienceInService) {
            stopPatience(next, now);
        }
        serve(next, server, now);
    }

    @Override
    void staff(int onDuty, double now) {
        pool.staff(onDuty);
        dispatch(now);
    }

    /** Takes servers from those who must give way, and gives out all that are free. */
    private void dispatch(double now) {
        while (inService != null && !inService.isEmpty() && pool.free() < 0) {
            interrupt(inService.last(), now);
        }
        while (!line.isEmpty() && (pool.free() > 0 || preempt(now))) {
            serveNext(pool.take(), now);
        }
    }

    /** A service that ends at this very time is left to end. */
    private boolean preempt(double now) {
        if (!preemptive || inService == null || inService.isEmpty()) {
            return false;
        }
        Customer worst = inService.last();
        if (worst.step().rank <= line.first().step().rank || Objects.requireNonNull(worst.server).due <= now) {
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
        pool.giveBack(server);
        if (customer.started == now) {
            customer.started = Customer.NOT_STARTED;
        }
        customer.state = Customer.WAITING;
        line.addFirst(customer, step.rank);
        if (step.patience != null && !step.patienceInService) {
            runPatience(customer, now);
        }
    }

    /** A repair goes on without the customer. */
    @Override
    void withdraw(Customer customer, double now) {
        Server server = customer.server;
        if (server == null) {
            line.remove(customer);
        } else if (customer.state == Customer.IN_SERVICE) {
            stop(customer, server, now - customer.since, now);
        } else {
            server.customer = null;
            customer.server = null;
        }
    }

    @Override
    void block(Customer customer, double now) {
        Objects.requireNonNull(customer.server).sleep();
    }

    @Override
    double received(Customer customer, double now) {
        return customer.service
                - customer.remaining
                + (customer.state == Customer.IN_SERVICE ? now - customer.since : 0);
    }

    @Override
    void accrue(double now) {
        if (breakdowns != null) {
            for (Server server : pool.used()) {
                if (server.repairFor != null) {
                    server.repairFor.accrue(0, 0, now - server.failedAt);
                }
            }
        }
    }

    @Override
    void restart() {
        super.restart();
        pool.restart();
    }
}
