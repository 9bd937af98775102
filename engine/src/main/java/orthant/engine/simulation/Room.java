package orthant.engine.simulation;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Station;

/** A station whose visits can be cut short or drawn out: what every discipline shares of capacity, blocking and shifts. */
abstract class Room extends ServiceStation {
    private final @Nullable Timetable roster;
    /** Customers at other stations who are blocked until there is room here, longest blocked first. */
    private final Deque<Visit> outside = new ArrayDeque<>(1);

    Visit[] visits = new Visit[4];
    private int made;
    private int firstFree = -1;
    private int present;
    private long shift;
    private double work;
    private double workStamp;
    private double pace;

    int blocked;
    int onDuty;
    double nextShift;

    Room(Simulator simulator, int slot, Station station) {
        super(simulator, slot, station);
        Station.Shifts shifts = station.shifts();
        roster = shifts == null ? null : new Timetable(simulator.scale, shifts.period(), shifts.servers());
    }

    /** Puts a customer who has just come in line. */
    abstract void join(Visit visit, CompiledStep stage, double now);

    /** Gives out the servers after any change, and schedules the next event. */
    abstract void dispatch(double now);

    /** Returns the service that a customer who is being served has had up to now. */
    abstract double received(Visit visit, double now);

    /** Tells whether a service, a repair or somebody's patience is running. */
    abstract boolean isActive();

    @Override
    final void admit(CompiledStep stage, double now, double waited, double served, double delayed, long ticket) {
        StepBranch way = stage.choose();
        Visit visit = take();
        visit.way = way.index;
        visit.part = simulator.part;
        visit.ticket = ticket;
        visit.waited = waited;
        visit.served = served;
        visit.delayed = delayed;
        visit.arrived = now;
        visit.started = -1;
        way.service.prepare();
        visit.service = way.join();
        visit.remaining = visit.service;
        visit.patience = stage.patience == null ? Double.POSITIVE_INFINITY : stage.patience.next();
        visit.deadline = now + visit.patience;
        present++;
        work += visit.service;
        stage.collector.enter(now);
        join(visit, stage, now);
        dispatch(now);
    }

    /** Sends on a customer whose service is complete, or blocks it on its server. */
    final void finish(Visit visit, double now) {
        visit.remaining = 0;
        CompiledStep next = simulator.ways[visit.way].next();
        if (next != null
                && next.node.station.blocks()
                && next.node instanceof Room room
                && room != this
                && room.isFull()) {
            visit.state = Visit.BLOCKED;
            visit.since = now;
            visit.bound = next;
            blocked++;
            room.outside.add(visit);
            dispatch(now);
        } else {
            depart(visit, next, now);
            letIn(now);
        }
    }

    /** Takes out of the network a customer who has given up, and who is in no list. */
    final void abandon(Visit visit, double now) {
        CompiledStep stage = stageOf(visit);
        double received = visit.service - visit.remaining;
        double wait = close(visit, received, now, StatCollector.Fate.ABANDONED);
        work -= visit.remaining;
        simulator.log(stage, visit, now);
        simulator.exit(
                stage,
                now,
                visit.waited + wait,
                visit.served + received,
                0,
                visit.ticket,
                StatCollector.Fate.ABANDONED);
        dispatch(now);
        letIn(now);
    }

    private void depart(Visit visit, @Nullable CompiledStep next, double now) {
        CompiledStep stage = stageOf(visit);
        double delayed = visit.delayed + visit.started - visit.arrived;
        double wait = close(visit, visit.service, now, StatCollector.Fate.COMPLETED);
        simulator.log(stage, visit, now);
        dispatch(now);
        simulator.move(stage, next, now, visit.waited + wait, visit.served + visit.service, delayed, visit.ticket);
    }

    private double close(Visit visit, double received, double now, StatCollector.Fate fate) {
        StepBranch way = simulator.ways[visit.way];
        double wait = Branchless.elapsed(now - visit.arrived - received, now);
        way.present--;
        present--;
        way.stage.collector.end(now, visit.part, wait, received, visit.started - visit.arrived, fate);
        release(visit);
        return wait;
    }

    /** Passes a free place back along a chain of blocked customers. */
    private void letIn(double now) {
        Room room = this;
        while (!room.outside.isEmpty() && !room.isFull()) {
            Visit visit = room.outside.remove();
            CompiledStep stage = stageOf(visit);
            room = (Room) stage.node;
            room.blocked--;
            stage.collector.hold(now - visit.since);
            room.depart(visit, visit.bound, now);
        }
    }

    final Visit take() {
        if (firstFree >= 0) {
            Visit visit = visits[firstFree];
            firstFree = visit.next;
            return visit;
        }
        simulator.reserve(Visit.BYTES);
        if (made == visits.length) {
            visits = Arrays.copyOf(visits, 2 * made);
        }
        visits[made] = new Visit(made);
        return visits[made++];
    }

    final void release(Visit visit) {
        visit.state = Visit.FREE;
        visit.next = firstFree;
        firstFree = visit.id;
    }

    final CompiledStep stageOf(Visit visit) {
        return simulator.ways[visit.way].stage;
    }

    final void changeShift() {
        if (simulator.holdsShifts()) {
            nextShift = Double.POSITIVE_INFINITY;
            return;
        }
        shift++;
        onDuty = roster == null ? station.servers() : (int) roster.level(shift);
        nextShift = roster == null ? Double.POSITIVE_INFINITY : (shift + 1) * roster.partLength();
    }

    /** Notes the rate at which work is done from now on. */
    final void setPace(double rate, double now) {
        work = work(now);
        workStamp = now;
        pace = rate;
    }

    final void addWork(double amount) {
        work += amount;
    }

    @Override
    void restart() {
        shift = -1;
        changeShift();
        work = 0;
        pace = 0;
        dispatch(0);
    }

    @Override
    final boolean isFull() {
        return present >= station.capacity();
    }

    @Override
    final int present() {
        return present;
    }

    @Override
    final double work(double now) {
        return work - pace * (now - workStamp);
    }

    @Override
    final void accrue(double now) {
        for (int id = 0; id < made; id++) {
            Visit visit = visits[id];
            if (visit.state == Visit.LEFT_IN_REPAIR) {
                stageOf(visit).collector.accrue(0, 0, now - visit.since);
            } else if (visit.state != Visit.FREE) {
                double received = visit.state == Visit.WORKING ? received(visit, now) : visit.service - visit.remaining;
                double held = visit.state == Visit.IN_REPAIR || visit.state == Visit.BLOCKED ? now - visit.since : 0;
                stageOf(visit)
                        .collector
                        .accrue(Branchless.elapsed(now - visit.arrived - received, now), received, held);
            }
        }
    }

    /** Tells whether the room is full and nobody in it can leave until another station makes room. */
    final boolean isStuck() {
        return blocked > 0 && isFull() && !isActive() && (blocked >= station.servers() || blocked == present);
    }

    /** Returns the stations that the blocked customers here wait for. */
    final Stream<ServiceStation> awaited() {
        return Arrays.stream(visits, 0, made)
                .filter(visit -> visit.state == Visit.BLOCKED)
                .map(visit -> Objects.requireNonNull(visit.bound).node);
    }
}
