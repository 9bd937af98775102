package orthant.engine.simulation.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Status;
import orthant.engine.model.Network;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.EventList;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.policy.LoadBalancer;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.statistics.VisitListener;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.simulation.time.ShiftClock;
import orthant.engine.simulation.time.TimeScale;

/** The clock and the event loop of one compiled network. */
public final class Simulator {
    public final Network network;
    public final RunStatistics statistics;
    public final TimeScale scale;
    public final PeriodClock clock;
    public final CompiledStep[] steps;
    public final List<ServiceStation> stations;
    public final List<ArrivalProcess> arrivalProcesses;
    final Interpreter interpreter;

    /** Whether any station blocks. */
    final boolean blocks;

    private final List<ShiftClock> shiftClocks;
    private final EventList eventList;
    final StepBranch[] branches;
    final CustomerPool customers = new CustomerPool();
    private final RandomStreams streams;
    private final List<LoadBalancer> balancers;
    private final boolean keepsStaff;
    private final boolean mayDeadlock;
    private final double start;

    /** The clock, in ticks of the scale. */
    public double now;

    /** The part of the period that the clock is in. */
    int part;

    /** The work done so far: events, and the equal of an event in other chores. */
    public long events;

    /** The event loop stops at this count of events: for good if it has been paused, and else for deferred moves. */
    private long stopAt;

    private boolean paused;
    private long arrivals;
    private long mostArrivals = Long.MAX_VALUE;
    private boolean takesArrivals;

    /** Builds a simulator at time 0, with nobody in it. A listener hears of every visit, so no station is then fused. */
    public Simulator(
            Network network, RunStatistics statistics, long seed, Horizon horizon, @Nullable VisitListener listener) {
        this.network = network;
        this.statistics = statistics;
        scale = statistics.layout.scale();
        streams = new RandomStreams(seed, scale, network.steps().size());
        keepsStaff = horizon.keepsStaff();
        blocks = network.stations().stream().anyMatch(station -> station.blocks());
        clock = new PeriodClock(this, statistics.layout.periods(), horizon.start() + horizon.time());
        start = scale.ticks(horizon.start());
        mayDeadlock = blocks || !statistics.tripsAreVisits;
        interpreter = new Interpreter(this, customers, listener);
        boolean mayFuse = listener == null
                && !horizon.isFinite()
                && statistics.layout.periods().parts() == 0;
        NetworkCompiler compiler = new NetworkCompiler(this, streams, mayFuse);
        stations = compiler.stations;
        steps = compiler.steps.steps;
        balancers = compiler.balancers;
        branches = compiler.steps.branches.toArray(StepBranch[]::new);
        arrivalProcesses = compiler.arrivalProcesses;
        shiftClocks = compiler.shiftClocks;
        eventList = new EventList(compiler.events);
    }

    /** Goes back to the start with one replication's random numbers, and lets arrivals in. Nobody may be inside. */
    public void restart(long replication) {
        streams.restart(replication);
        now = start;
        arrivals = 0;
        takesArrivals = true;
        statistics.rewind(now);
        clock.restart(now);
        for (ServiceStation station : stations) {
            station.restart(now);
            if (station instanceof InterpretedStation staffed && station.station.shifts() == null) {
                staffed.staff(station.station.servers(), now);
            }
        }
        balancers.forEach(LoadBalancer::restart);
        shiftClocks.forEach(shifts -> shifts.restart(now));
        arrivalProcesses.forEach(process -> process.restart(now));
        charge(1L + stations.size() + arrivalProcesses.size());
    }

    /** Carries out so many events, or fewer if something pauses the loop. */
    public void run(long count) {
        long end = events + count;
        paused = false;
        interpreter.runDeferred();
        while (!paused && events < end && !isDrained()) {
            stopAt = end;
            fireEvents();
            interpreter.runDeferred();
        }
    }

    private void fireEvents() {
        EventList list = eventList;
        while (events < stopAt) {
            Event event = list.first();
            double time = event.due;
            now = time;
            events++;
            // Naming the commonest kinds keeps their calls direct, whatever other models the JVM has met.
            if (event instanceof LindleyStation.Departure departure) {
                departure.fire(time);
            } else if (event instanceof Server server) {
                server.fire(time);
            } else if (event instanceof ArrivalProcess process) {
                process.fire(time);
            } else {
                event.fire(time);
            }
        }
    }

    /** Returns the clock in the model's unit. */
    public double time() {
        return scale.time(now);
    }

    /** Returns the least span of time, in the model's unit, that the clock can still resolve. */
    public double resolution() {
        return scale.time(Math.max(eventList.resolution(now), 16 * Math.ulp(now)));
    }

    /** Puts a customer in at the start. One who is no arrival is left out of all that goes by customer. */
    public void seat(int step, boolean arrival) {
        int present = part;
        part = arrival ? part : StatCollector.INITIAL;
        interpreter.arrive(steps[step], now);
        part = present;
        charge(1);
    }

    /** Leaves the event loop after this event, to carry out what has been deferred. */
    void interrupt() {
        stopAt = 0;
    }

    void pause() {
        paused = true;
        stopAt = 0;
    }

    void pauseIfDrained() {
        if (isDrained()) {
            pause();
        }
    }

    public void charge(long work) {
        events += work;
    }

    /** Numbers a customer who arrives. */
    long countArrival() {
        if (++arrivals == mostArrivals) {
            stopArrivals();
        }
        return arrivals;
    }

    /** Stops the arrivals once so many customers have come. */
    public void admitAtMost(long count) {
        mostArrivals = count;
    }

    /** Stops all arrivals, and lets each closed class finish its cycle. The loop pauses when the network has drained. */
    public void stopArrivals() {
        takesArrivals = false;
        arrivalProcesses.forEach(process -> process.schedule(Double.POSITIVE_INFINITY));
        for (ServiceStation station : stations) {
            if (station instanceof QueueingStation queueing && queueing.waiting() > 0) {
                interpreter.later(() -> queueing.dispatch(now));
            }
        }
        pauseIfDrained();
    }

    public boolean takesArrivals() {
        return takesArrivals;
    }

    /** Tells whether the shifts have stopped changing, so that those on duty stay until all have left. */
    boolean holdsShifts() {
        return keepsStaff && !takesArrivals;
    }

    public boolean isDrained() {
        return !takesArrivals && customers.isEmpty();
    }

    /** Books the time since the last call, with the share of the visits that are under way. */
    public void settle() {
        customers.accrue(now, !statistics.tripsAreVisits);
        for (ServiceStation station : stations) {
            station.accrue(now);
        }
        statistics.settle(now, part, takesArrivals);
        charge((statistics.inside() + statistics.collectors.size()) / 8);
    }

    /** Halts the run if some customers wait only for each other, and so will for ever. */
    public void checkDeadlock() {
        if (mayDeadlock) {
            WaitForGraph.deadlock(customers.present()).ifPresent(why -> {
                throw new Halt(Status.UNSTABLE, why);
            });
        }
    }
}
