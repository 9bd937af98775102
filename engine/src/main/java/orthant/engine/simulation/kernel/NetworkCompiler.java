package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.policy.LoadBalancer;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.statistics.FeatureLists;
import orthant.engine.simulation.time.ShiftClock;
import orthant.engine.simulation.time.Timetable;

/** Turns a network into the kernel's stations, steps and events. */
public final class NetworkCompiler {
    /** The most slots that servers get in the event list. Each doubling of the list costs the clock a bit of precision. */
    private static final int SERVER_SLOTS = 2_000;

    private static final Set<Station.Discipline> IN_ORDER =
            Set.of(Station.Discipline.FIFO, Station.Discipline.PRIORITY, Station.Discipline.PREEMPTIVE);

    /** The stations that somebody visits, those reached last first: so a tie makes room downstream before it is needed. */
    final List<ServiceStation> stations = new ArrayList<>();

    final StepCompiler steps;
    final List<ArrivalProcess> arrivalProcesses = new ArrayList<>();
    final List<ShiftClock> shiftClocks = new ArrayList<>();
    final List<LoadBalancer> balancers = new ArrayList<>();

    /** In the order that settles ties: the periods, each station's completions, shifts and patience, and the arrivals. */
    final List<Event> events = new ArrayList<>();

    private final Simulator simulator;
    private final Network network;
    private final RandomStreams streams;
    private final boolean mayFuse;
    private final boolean local;
    private final double population;
    private final Set<Integer> entangled;

    /** A fused station records a visit as it begins, which will not do for a log, a horizon or results by period. */
    NetworkCompiler(Simulator simulator, RandomStreams streams, boolean mayFuse) {
        this.simulator = simulator;
        this.network = simulator.network;
        this.streams = streams;
        this.mayFuse = mayFuse;
        this.local = Feature.within(network, FeatureLists.LOCAL);
        this.population = network.classes().stream()
                .mapToDouble(CustomerClass::population)
                .sum();
        this.entangled = entangledStations();
        steps = new StepCompiler(simulator, streams);
        events.add(simulator.clock);
        List<Integer> visited = new ArrayList<>(
                network.steps().stream().map(Step::station).distinct().toList());
        Collections.reverse(visited);
        int mostSlots = mostSlots(visited);
        visited.forEach(j -> addStation(j, mostSlots));
        steps.link();
        network.sources().forEach(this::addArrivals);
        events.addAll(arrivalProcesses);
    }

    /** Returns the limit on a pool's slots, at which small pools get all that they need and large ones share the rest. */
    private int mostSlots(List<Integer> visited) {
        int left = SERVER_SLOTS;
        int pools = visited.stream()
                .mapToInt(j -> network.stations().get(j).replicas())
                .sum();
        for (int j : visited.stream()
                .sorted(Comparator.comparingInt(this::likelyInUse))
                .toList()) {
            if (likelyInUse(j) > left / pools) {
                return Math.max(1, left / pools);
            }
            left -= likelyInUse(j) * network.stations().get(j).replicas();
            pools -= network.stations().get(j).replicas();
        }
        return SERVER_SLOTS;
    }

    private void addStation(int j, int mostSlots) {
        Station station = network.stations().get(j);
        int[] here = network.stepsAt(j);
        List<Step> visits = Arrays.stream(here).mapToObj(network.steps()::get).toList();
        List<Integer> ranks =
                visits.stream().map(this::priority).distinct().sorted().toList();
        List<String> families = local
                ? List.of()
                : visits.stream().map(network::familyOf).distinct().toList();
        List<ServiceStation> replicas = IntStream.range(0, station.replicas())
                .mapToObj(r -> new StationPlan(
                        station,
                        r == 0 ? station.name() : station.name() + "\0" + r,
                        simulator.statistics.visitCollector(here[0]).widest(),
                        streams,
                        ranks.size(),
                        families,
                        Math.min(mostSlots, likelyInUse(j)),
                        isPlain(j, visits),
                        interrupts(station, visits)))
                .map(plan -> build(plan, visits))
                .toList();
        LoadBalancer balancer = replicas.size() == 1
                ? null
                : new LoadBalancer(
                        station.balance(),
                        replicas.size(),
                        r -> replicas.get(r).present(),
                        streams.uniforms(station.name(), "balance"));
        if (balancer != null) {
            balancers.add(balancer);
        }
        double lightest =
                visits.stream().mapToDouble(step -> step.rules().weight()).min().orElseThrow();
        for (int s : here) {
            Step step = network.steps().get(s);
            steps.add(
                    s,
                    replicas,
                    balancer,
                    ranks.indexOf(priority(step)),
                    local ? 0 : families.indexOf(network.familyOf(step)),
                    step.rules().weight() / lightest);
        }
    }

    private ServiceStation build(StationPlan plan, List<Step> visits) {
        Station station = plan.station();
        ServiceStation node;
        if (station.discipline() == Station.Discipline.SHARING && !station.isDelay()) {
            node = new SharingStation(plan, simulator.interpreter);
        } else if (mayFuse
                && plan.ranks() == 1
                && station.servers() == 1
                && station.capacity() == Station.UNLIMITED
                && visits.stream().allMatch(this::runsItsCourse)) {
            node = new LindleyStation(plan, simulator);
        } else {
            node = new QueueingStation(plan, simulator.interpreter);
        }
        stations.add(node);
        events.addAll(node.completions());
        if (node instanceof InterpretedStation interpreted) {
            addClocks(interpreted, visits);
        }
        return node;
    }

    private void addClocks(InterpretedStation node, List<Step> visits) {
        Station.Shifts shifts = node.station.shifts();
        if (shifts != null) {
            ShiftClock clock = new ShiftClock(
                    new Timetable(simulator.scale, shifts.period(), shifts.servers()),
                    node::staff,
                    simulator::holdsShifts);
            shiftClocks.add(clock);
            events.add(clock);
        }
        if (node instanceof QueueingStation queueing && isBatched(visits)) {
            events.add(queueing.ripening());
        }
        if (visits.stream().anyMatch(step -> step.patience() != null)) {
            events.add(node.deadlines);
        }
    }

    private boolean isBatched(List<Step> visits) {
        return visits.stream().anyMatch(step -> network.batchingOf(step) != null);
    }

    /** Tells whether a station's line is in order of rank and arrival, and a customer there needs only the next free server. */
    private boolean isPlain(int j, List<Step> visits) {
        Station station = network.stations().get(j);
        Station.Shifts shifts = station.shifts();
        return IN_ORDER.contains(station.discipline())
                && station.setups().equals(Setups.NONE)
                && !isBatched(visits)
                && !entangled.contains(j)
                && (shifts == null
                        || !(shifts.finishes()
                                || station.allBreakdowns().stream().anyMatch(Station.Breakdowns::byCalendar)));
    }

    /** Finds the stations that lend or borrow servers, share a line with others, or draw on a saturated stream. */
    private Set<Integer> entangledStations() {
        Set<Integer> found = new HashSet<>();
        for (Step step : network.steps()) {
            Stream.concat(step.rules().alternatives().stream(), step.rules().alsoNeeds().stream())
                    .forEach(other -> Collections.addAll(
                            found, step.station(), network.steps().get(other).station()));
        }
        network.sources().stream()
                .filter(source -> source.arrivals().saturated())
                .forEach(source -> found.add(
                        network.steps().get(source.entries().get(0).step()).station()));
        return found;
    }

    /** A batch is never broken off. */
    private boolean interrupts(Station station, List<Step> visits) {
        return station.discipline() == Station.Discipline.PREEMPTIVE
                || (station.shifts() != null && !station.shifts().finishes() && !isBatched(visits));
    }

    /** Returns a number of servers that the station will seldom need more than. It affects only the speed. */
    private int likelyInUse(int j) {
        Station station = network.stations().get(j);
        double offered = network.traffic().offered(j) / station.replicas();
        return (int) Math.min(station.servers(), offered + 4 * Math.sqrt(offered) + population + (local ? 4 : 32));
    }

    private boolean runsItsCourse(Step step) {
        return step.patience() == null && !CompiledStep.rotatesOnLeaving(step) && isUndisturbed(network, step);
    }

    /** Tells whether a visit needs only a server of its own station, which stays on duty and is freed when its work ends. */
    public static boolean isUndisturbed(Network network, Step step) {
        Station station = network.stationOf(step);
        return Feature.within(network, FeatureLists.LOCAL)
                && station.breakdowns() == null
                && station.shifts() == null
                && !mayBeBlocked(network, step);
    }

    /** Tells whether a step leads to a station that blocks when it is full. */
    public static boolean mayBeBlocked(Network network, Step step) {
        return StepCompiler.mayBeBlocked(network, step);
    }

    private int priority(Step step) {
        Station.Discipline order = network.stationOf(step).discipline();
        return order == Station.Discipline.PRIORITY || order == Station.Discipline.PREEMPTIVE
                ? network.priorityOf(step)
                : 0;
    }

    private void addArrivals(Source source) {
        CompiledStep[] entries = source.entries().stream()
                .map(entry -> steps.steps[entry.step()])
                .toArray(CompiledStep[]::new);
        if (source.arrivals().saturated()) {
            ((QueueingStation) entries[0].station).feeds.add(entries[0]);
            return;
        }
        String name = StepCompiler.className(network, source.customerClass()) + "\0" + source.name();
        long namesakes = arrivalProcesses.stream()
                .filter(other -> other.source.customerClass() == source.customerClass()
                        && other.source.name().equals(source.name()))
                .count();
        arrivalProcesses.add(new ArrivalProcess(simulator, source, entries, streams, name + "\0" + namesakes));
    }
}
