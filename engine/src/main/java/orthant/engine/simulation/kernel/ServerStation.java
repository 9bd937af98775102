package orthant.engine.simulation.kernel;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Setups;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.policy.BreakdownProcess;
import orthant.engine.simulation.policy.SetupTable;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.StatCollector;

/** What the servers of a pool do with the customers whom they are given: borrow, set up, work, fail and get repaired. */
abstract class ServerStation extends InterpretedStation {
    final ServerPool pool;

    /** Those being served, in order of starting; kept only where somebody may have to give way. */
    final @Nullable WaitingLine inService;

    final @Nullable SetupTable setups;
    private final @Nullable BreakdownProcess breakdowns;
    private final boolean failsWhileIdle;
    private final boolean waitsForRun;

    /** The whole station's collector, for server time that belongs to no step. */
    private final StatCollector collector;

    /** Whether anything may come between getting a server and the start of service. */
    private final boolean prepares;

    ServerStation(StationPlan plan, Interpreter interpreter) {
        super(plan, interpreter);
        collector = plan.collector();
        breakdowns = station.breakdowns() == null
                ? null
                : new BreakdownProcess(station, plan.name(), plan.streams(), this::addWork);
        failsWhileIdle = breakdowns != null && breakdowns.hasCalendar();
        setups = station.setups().equals(Setups.NONE)
                ? null
                : new SetupTable(station.setups(), plan.families(), plan.name(), plan.streams());
        waitsForRun = station.setups().waitsForRun();
        prepares = !plan.plain();
        inService = plan.interrupts() ? new WaitingLine(plan.ranks()) : null;
        pool = new ServerPool(this, plan.slots());
    }

    /** Gives out all the servers that are free. */
    abstract void dispatch(double now);

    @Override
    final List<Event> completions() {
        return pool.events();
    }

    @Override
    public final @Nullable BreakdownProcess breakdowns() {
        return breakdowns;
    }

    /** Readies a server for its first use. */
    final void commission(Server server, double now) {
        server.family = SetupTable.NO_FAMILY;
        if (breakdowns != null) {
            server.clocks = breakdowns.start(now);
        }
    }

    /** Once arrivals have stopped, no more of a family may come, so no server waits to finish its run. */
    final boolean mayChange(Server server, int family) {
        return !waitsForRun
                || server.family == SetupTable.NO_FAMILY
                || server.run >= station.setups().leastRun()
                || (setups != null && !setups.changes(family))
                || !interpreter.simulator.takesArrivals();
    }

    /** Tells whether one of the free servers, of which there must be some, may serve a step. */
    final boolean accepts(CompiledStep step) {
        return !waitsForRun || pool.accepts(step.family);
    }

    /** Gives a customer a server that has been taken for it. */
    final void start(Customer customer, Server server, double now) {
        server.customer = customer;
        customer.server = server;
        if (prepares) {
            prepare(customer, server, now);
        } else {
            serve(customer, server, now);
        }
    }

    private void prepare(Customer customer, Server server, double now) {
        if (customer.role == Customer.BORROWER) {
            server.sleep();
            interpreter.standIns.lend(customer, now);
        } else if (customer.step().borrows.length > 0) {
            hold(customer, Customer.BORROWING, BatchCell.BLOCKED_AREA, now);
            interpreter.standIns.borrow(customer, now);
        } else {
            setUp(customer, now);
        }
    }

    /** Goes on with a customer who has all the servers that it needs. */
    final void setUp(Customer customer, double now) {
        Server server = Objects.requireNonNull(customer.server);
        int family = customer.step().family;
        double time = 0;
        if (setups != null && family != server.family && setups.changes(family)) {
            time = setups.draw(server.family, family);
            server.family = family;
            server.run = 0;
        }
        server.run += family == server.family ? 1 : 0;
        if (time > 0) {
            customer.state = Customer.HELD_UP;
            server.beginUse(BatchCell.SETUP_AREA, customer.step().visits, now);
            server.spell = Server.SET_UP;
            server.wakeAt(now + time);
        } else {
            server.endUse(now);
            serve(customer, server, now);
        }
    }

    /** Starts or resumes a customer's service. */
    private void serve(Customer customer, Server server, double now) {
        if (customer.started < 0) {
            customer.startService(now);
        }
        customer.state = Customer.IN_SERVICE;
        customer.since = now;
        activate(1, now);
        if (inService != null) {
            inService.addLast(customer, customer.step().rank);
        }
        server.spell = Server.COMPLETION;
        server.wakeAt(
                now + (breakdowns == null ? customer.remaining : workUntilFailure(customer, server, breakdowns, now)));
    }

    private static double workUntilFailure(Customer customer, Server server, BreakdownProcess process, double now) {
        server.failure = process.during(server.clocks, customer.remaining, now);
        if (server.failure == BreakdownProcess.NONE) {
            return customer.remaining;
        }
        server.spell = Server.FAILURE;
        return process.left(server.clocks, server.failure, now);
    }

    final void endSpell(Server server, double now) {
        if (server.spell != Server.COMPLETION) {
            endOtherSpell(server, now);
            return;
        }
        Customer customer = Objects.requireNonNull(server.customer);
        stop(customer, server, customer.remaining, now);
        if (customer.patienceTimer != TimerSet.NONE && !customer.step().isTimedToJoin()) {
            stopPatience(customer, now);
        }
        if (server.sharers == 0) {
            interpreter.depart(customer, now);
        } else {
            endBatch(customer, now);
        }
    }

    private void endBatch(Customer first, double now) {
        Customer next = first.followers;
        double started = first.started;
        first.followers = null;
        interpreter.depart(first, now);
        while (next != null) {
            Customer customer = next;
            next = customer.sibling;
            customer.step().visits.use(BatchCell.UNWORKED_AREA, customer.service - customer.until);
            customer.started = started;
            customer.remaining = 0;
            interpreter.depart(customer, now);
        }
    }

    private void endOtherSpell(Server server, double now) {
        Customer customer = server.customer;
        if (server.spell == Server.FAILURE && customer != null && breakdowns != null) {
            stop(customer, server, breakdowns.left(server.clocks, server.failure, customer.since), now);
            customer.state = Customer.HELD_UP;
            repair(
                    server,
                    BatchCell.REPAIR_AREA,
                    customer.step().visits,
                    breakdowns.repair(server.clocks, server.failure, now),
                    now);
            return;
        }
        if (server.spell == Server.REPAIRED) {
            activate(-1, now);
        }
        if (server.spell == Server.FAILURE_WHILE_IDLE) {
            retire(pool.take(server, now), null, now);
        } else if (customer == null) {
            retire(server, null, now);
        } else {
            server.endUse(now);
            serve(customer, server, now);
        }
        dispatch(now);
    }

    private void repair(Server server, BatchCell cell, StatCollector user, double until, double now) {
        activate(1, now);
        server.beginUse(cell, user, now);
        server.spell = Server.REPAIRED;
        server.wakeAt(until);
    }

    /** Ends a spell of work, which may not have completed the service. */
    final void stop(Customer customer, Server server, double worked, double now) {
        customer.remaining = Branchless.elapsed(customer.remaining - worked, 0);
        activate(-1, now);
        if (breakdowns != null) {
            breakdowns.wear(server.clocks, worked);
        }
        if (inService != null) {
            inService.remove(customer);
        }
    }

    /** Makes a server that has no customer idle, after any stop that has fallen due. The user is that of a job just ended. */
    final void retire(Server server, @Nullable StatCollector user, double now) {
        server.customer = null;
        int kind = breakdowns == null ? BreakdownProcess.NONE : breakdowns.betweenJobs(server.clocks, now);
        if (breakdowns != null && kind != BreakdownProcess.NONE) {
            repair(
                    server,
                    user == null ? BatchCell.IDLE_REPAIR_AREA : BatchCell.REPAIR_AREA,
                    user == null ? collector : user,
                    breakdowns.repair(server.clocks, kind, now),
                    now);
            return;
        }
        server.endUse(now);
        idle(server);
        changeOver(now);
    }

    /** Tells whether a stop has fallen due that a server must take before its next job. */
    final boolean mustStop(Server server, double now) {
        return breakdowns != null && breakdowns.betweenJobs(server.clocks, now) != BreakdownProcess.NONE;
    }

    final void idle(Server server) {
        pool.giveBack(server);
        if (failsWhileIdle && breakdowns != null) {
            server.spell = Server.FAILURE_WHILE_IDLE;
            server.wakeAt(breakdowns.nextWhileIdle(server.clocks));
        } else {
            server.sleep();
        }
    }

    /** Where idle servers can fail, brings exactly those on duty to the pool. One may come in the middle of a repair. */
    final void changeOver(double now) {
        if (!failsWhileIdle || breakdowns == null) {
            return;
        }
        for (Server server = pool.changeOver(now); server != null; server = pool.changeOver(now)) {
            double downUntil = breakdowns.catchUp(server.clocks, now);
            if (downUntil > now) {
                repair(server, BatchCell.IDLE_REPAIR_AREA, collector, downUntil, now);
            } else {
                idle(server);
            }
        }
    }

    /** Keeps a customer's server taken, though it does not work. */
    final void hold(Customer customer, int state, BatchCell use, double now) {
        Server server = Objects.requireNonNull(customer.server);
        customer.state = state;
        customer.since = now;
        server.beginUse(use, customer.step().visits, now);
        server.sleep();
    }

    @Override
    final void block(Customer customer, double now) {
        hold(customer, Customer.BLOCKED, BatchCell.BLOCKED_AREA, now);
    }

    /** Time in which a customer keeps its server counts as service at that visit. */
    @Override
    final double received(Customer customer, double now) {
        if (customer.state == Customer.IN_BATCH) {
            return received(Objects.requireNonNull(customer.principal), now);
        }
        boolean running = customer.state == Customer.IN_SERVICE || customer.state == Customer.KEEPING;
        return customer.service - customer.remaining + customer.keptFor + (running ? now - customer.since : 0);
    }

    @Override
    final void accrue(Customer customer, double now) {
        super.accrue(customer, now);
        if (customer.state == Customer.IN_BATCH) {
            double received = received(customer, now);
            customer.step().visits.use(BatchCell.UNWORKED_AREA, received - customer.until);
            customer.until = received;
        }
    }

    @Override
    final void accrue(double now) {
        for (Server server : pool.used()) {
            server.book(now);
        }
    }

    @Override
    void restart(double now) {
        super.restart(now);
        pool.restart();
    }
}
