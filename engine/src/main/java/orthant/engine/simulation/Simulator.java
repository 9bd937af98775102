package orthant.engine.simulation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.model.Step;

/** The event loop, and the moves of customers between stations. */
final class Simulator {
    /** The most memory that the customers present may take. */
    static final long ROOM_BYTES = 160L << 20;
    /** A ticket is a customer's number above these bits, and the part of the period in which it came within them. */
    private static final int PART_BITS = 14;

    final Network network;
    final RunStatistics statistics;
    final TimeScale scale;
    final Calendar calendar;
    final PeriodClock clock;
    final StepBranch[] ways;
    final CompiledStep[] stages;
    final List<ServiceStation> stations;
    final List<ArrivalProcess> arrivalProcesses;
    private final Node[] nodes;
    private final RandomStreams streams;
    private final boolean keepsStaff;
    private final EventLog.@Nullable Listener listener;

    /** The clock, in ticks of the scale. */
    double now;
    /** The part of the period that the clock is in. */
    int part;
    /** The work done so far: events, and the equal of an event in other chores. */
    long events;

    private long stopAt;
    private long customers;
    private long mostCustomers = Long.MAX_VALUE;
    private boolean open;
    private long bytes;

    /** Builds a simulator at time 0, with nobody in it. */
    Simulator(
            Network network,
            RunStatistics statistics,
            long seed,
            Horizon horizon,
            EventLog.@Nullable Listener listener) {
        this.network = network;
        this.statistics = statistics;
        this.listener = listener;
        scale = statistics.layout.scale();
        streams = new RandomStreams(seed, scale);
        int visited = (int)
                network.steps().stream().mapToInt(Step::station).distinct().count();
        calendar = new Calendar(1 + visited + network.sources().size());
        clock = new PeriodClock(this, statistics.layout.periods(), horizon.time());
        keepsStaff = horizon.keepsStaff();
        boolean plain = listener == null
                && !horizon.isFinite()
                && !statistics.layout.followsServed()
                && statistics.layout.periods().parts() == 0;
        NetworkCompiler wiring = new NetworkCompiler(this, streams, plain);
        stations = wiring.stations;
        stages = wiring.stages;
        ways = wiring.ways.toArray(StepBranch[]::new);
        arrivalProcesses = wiring.arrivalProcesses;
        nodes = Stream.of(List.of(clock), stations, arrivalProcesses)
                .flatMap(List::stream)
                .toArray(Node[]::new);
    }

    /** Goes back to time 0 with one replication's random numbers, and opens the doors. Nobody may be inside. */
    void restart(long replication) {
        streams.restart(replication);
        now = 0;
        part = 0;
        customers = 0;
        open = true;
        statistics.rewind();
        for (Node node : nodes) {
            node.restart();
        }
        charge(nodes.length);
    }

    /** Carries out so many events, or fewer if something pauses the loop. */
    void run(long count) {
        Node[] slots = nodes;
        Calendar next = calendar;
        stopAt = events + count;
        while (events < stopAt) {
            Node node = slots[next.first()];
            double time = node.due;
            now = time;
            events++;
            // Naming the commonest kinds keeps their calls direct, whatever other models the JVM has met.
            if (node instanceof SingleServer server) {
                server.fire(time);
            } else if (node instanceof ArrivalProcess process) {
                process.fire(time);
            } else {
                node.fire(time);
            }
        }
    }

    /** Returns the clock in the model's unit. */
    double time() {
        return scale.time(now);
    }

    void pause() {
        stopAt = 0;
    }

    void charge(long work) {
        events += work;
    }

    /** Brings a customer from outside. */
    void arrive(CompiledStep stage, double time) {
        if (stage.node.isFull()) {
            turnAway(stage, time);
        } else {
            admit(stage, time, 0, 0, 0, begin(stage, time));
        }
    }

    private void turnAway(CompiledStep stage, double time) {
        stage.collector.turnAway(part);
        stage.trip.turnAway(part);
        if (listener != null) {
            log(stage, count(), time, Double.NaN, time);
        }
    }

    private long begin(CompiledStep stage, double time) {
        stage.trip.enter(time);
        return count();
    }

    /** Numbers a new customer, and returns its ticket. */
    private long count() {
        if (++customers == mostCustomers) {
            stopArrivals();
        }
        return (customers << PART_BITS) | part;
    }

    /** Sends a customer who has left one step to the next, or out. */
    void move(
            CompiledStep from,
            @Nullable CompiledStep to,
            double time,
            double waited,
            double served,
            double delayed,
            long ticket) {
        if (to == null) {
            exit(from, time, waited, served, delayed, ticket, StatCollector.Fate.COMPLETED);
        } else if (to.startsCycle) {
            exit(from, time, waited, served, delayed, ticket, StatCollector.Fate.COMPLETED);
            if (open) {
                arrive(to, time);
            }
        } else if (to.server != null) {
            to.server.admit(to, time, waited, served, delayed, ticket);
        } else if (to.node.isFull()) {
            to.collector.turnAway(part);
            log(to, ticket, time, Double.NaN, time);
            exit(from, time, waited, served, delayed, ticket, StatCollector.Fate.DROPPED);
        } else {
            to.node.admit(to, time, waited, served, delayed, ticket);
        }
    }

    private static void admit(
            CompiledStep stage, double time, double waited, double served, double delayed, long ticket) {
        if (stage.server != null) {
            stage.server.admit(stage, time, waited, served, delayed, ticket);
        } else {
            stage.node.admit(stage, time, waited, served, delayed, ticket);
        }
    }

    void exit(
            CompiledStep from,
            double time,
            double waited,
            double served,
            double delayed,
            long ticket,
            StatCollector.Fate fate) {
        from.trip.end(time, (int) ticket & ((1 << PART_BITS) - 1), waited, served, delayed, fate);
        if (!open && isDrained()) {
            pause();
        }
    }

    void log(CompiledStep stage, Visit visit, double time) {
        if (listener != null) {
            log(stage, visit.ticket, visit.arrived, visit.started < 0 ? Double.NaN : visit.started, time);
        }
    }

    private void log(CompiledStep stage, long ticket, double arrival, double start, double end) {
        if (listener != null) {
            listener.visited(new EventLog.Entry(
                    ticket >> PART_BITS,
                    network.classes().get(stage.step.customerClass()).name(),
                    stage.node.station.name(),
                    stage.step.name(),
                    scale.time(arrival),
                    scale.time(start),
                    scale.time(end)));
        }
    }

    /** Closes the doors once so many customers have come in. */
    void admitAtMost(long count) {
        mostCustomers = count;
    }

    /** Ends all arrivals, and lets each closed class finish its cycle. The loop pauses when the last has left. */
    void stopArrivals() {
        open = false;
        arrivalProcesses.forEach(process -> process.schedule(Double.POSITIVE_INFINITY));
        if (isDrained()) {
            pause();
        }
    }

    boolean takesArrivals() {
        return open;
    }

    /** Tells whether the shifts have stopped changing, so that those on duty stay until all have left. */
    boolean holdsShifts() {
        return keepsStaff && !open;
    }

    boolean isDrained() {
        return !open && statistics.inside() == 0;
    }

    /** Books the time since the last call, with the share of the visits that are under way. */
    void settle() {
        for (ServiceStation station : stations) {
            station.accrue(now);
        }
        statistics.settle(now, part, open);
        charge((statistics.inside() + statistics.collectors.size()) / 8);
    }

    /** Accounts for more room for customers, and halts the run before it takes more than it may. */
    void reserve(long more) {
        bytes += more;
        if (bytes > ROOM_BYTES) {
            throw InstabilityDetector.overflow(this);
        }
    }

    /** Returns the stations that wait only for each other, and so will for ever. */
    List<Room> deadlocked() {
        Set<Room> stuck = new LinkedHashSet<>();
        for (ServiceStation node : stations) {
            if (node instanceof Room room && room.isStuck()) {
                stuck.add(room);
            }
        }
        for (int before = -1; before != stuck.size(); ) {
            before = stuck.size();
            stuck.removeIf(room -> !room.awaited().allMatch(stuck::contains));
        }
        return List.copyOf(stuck);
    }

    void checkDeadlock() {
        if (!deadlocked().isEmpty()) {
            throw Halt.deadlock(this);
        }
    }
}
