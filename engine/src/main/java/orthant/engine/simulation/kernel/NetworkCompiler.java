package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;

/** Turns a network into the kernel's stations, steps and events. */
public final class NetworkCompiler {
    /** The features whose whole effect on a visit {@link #isUndisturbed} knows. Under any other, no visit is taken to be. */
    private static final Set<Feature> LOCAL = EnumSet.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BLOCKING,
            Feature.BREAKDOWNS,
            Feature.SHIFTS,
            Feature.PATIENCE,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.LINKED_ARRIVALS,
            Feature.ROTATION,
            Feature.LINKED_ROUTING);

    /** The most slots that servers get in the event list. Each doubling of the list costs the clock a bit of precision. */
    private static final int SERVER_SLOTS = 2_000;

    /** More steps than this outgrow the processor's own cache. */
    private static final int LONG_ROUTE = 300;

    /** The stations that somebody visits, those reached last first: so a tie makes room downstream before it is needed. */
    final List<ServiceStation> stations = new ArrayList<>();

    final CompiledStep[] steps;
    final List<StepBranch> branches = new ArrayList<>();
    final List<ArrivalProcess> arrivalProcesses = new ArrayList<>();
    final List<ShiftClock> shiftClocks = new ArrayList<>();

    /** In the order that settles ties: the periods, each station's completions, shifts and patience, and the arrivals. */
    final List<Event> events = new ArrayList<>();

    private final Simulator simulator;
    private final Network network;
    private final RandomStreams streams;
    private final String[] names;
    private final boolean mayFuse;

    /** A fused station records a visit as it begins, which will not do for a log, a horizon or results by period. */
    NetworkCompiler(Simulator simulator, RandomStreams streams, boolean mayFuse) {
        this.simulator = simulator;
        this.network = simulator.network;
        this.streams = streams;
        this.names = streamNames(network);
        this.steps = new CompiledStep[names.length];
        this.mayFuse = mayFuse;
        events.add(simulator.clock);
        List<Integer> visited = new ArrayList<>(
                network.steps().stream().map(Step::station).distinct().toList());
        Collections.reverse(visited);
        visited.forEach(j -> addStation(j, Math.max(1, SERVER_SLOTS / visited.size())));
        IntStream.range(0, steps.length).forEach(this::addBranches);
        if (steps.length > LONG_ROUTE) {
            branches.forEach(StepBranch::linkOnward);
        }
        network.sources().forEach(this::addArrivals);
        events.addAll(arrivalProcesses);
    }

    /** Names each step by its class, its own name and, where a route repeats that, its turn. */
    private static String[] streamNames(Network network) {
        Map<String, Integer> seen = new HashMap<>();
        return network.steps().stream()
                .map(step -> className(network, step.customerClass()) + "\0" + step.name())
                .map(name -> name + "\0" + seen.merge(name, 1, Integer::sum))
                .toArray(String[]::new);
    }

    private static String className(Network network, int index) {
        return Objects.toString(network.classes().get(index).name(), "");
    }

    private void addStation(int j, int mostSlots) {
        Station station = network.stations().get(j);
        int[] here = network.stepsAt(j);
        List<Step> visits = Arrays.stream(here).mapToObj(network.steps()::get).toList();
        List<Integer> ranks =
                visits.stream().map(this::priority).distinct().sorted().toList();
        ServiceStation node;
        if (station.discipline() == Station.Discipline.SHARING && !station.isDelay()) {
            node = new SharingStation(station, simulator.interpreter);
        } else if (mayFuse
                && ranks.size() == 1
                && isPlainServer(station)
                && visits.stream().allMatch(this::runsItsCourse)) {
            node = new LindleyStation(station, simulator);
        } else {
            int slots = (int) Math.min(Math.min(mostSlots, station.servers()), likelyInUse(j));
            node = new QueueingStation(station, simulator.interpreter, ranks.size(), slots, streams);
        }
        stations.add(node);
        events.addAll(node.completions());
        if (node instanceof InterpretedStation interpreted) {
            addClocks(interpreted, visits);
        }
        for (int s : here) {
            steps[s] = compile(s, node, ranks.indexOf(priority(network.steps().get(s))));
        }
    }

    private void addClocks(InterpretedStation node, List<Step> visits) {
        Station.Shifts shifts = node.station.shifts();
        if (shifts != null) {
            ShiftClock clock = new ShiftClock(simulator, node, shifts);
            shiftClocks.add(clock);
            events.add(clock);
        }
        if (visits.stream().anyMatch(step -> step.patience() != null)) {
            events.add(node.deadlines);
        }
    }

    /** Returns a number of servers that the station will seldom need more than. It affects only the speed. */
    private double likelyInUse(int j) {
        double offered = network.traffic().offered(j);
        double closed = network.classes().stream()
                .mapToDouble(customers -> customers.population())
                .sum();
        return offered + 4 * Math.sqrt(offered) + closed + 4;
    }

    private static boolean isPlainServer(Station station) {
        return station.servers() == 1 && station.capacity() == Station.UNLIMITED;
    }

    private boolean runsItsCourse(Step step) {
        return step.patience() == null && !CompiledStep.rotatesOnLeaving(step) && isUndisturbed(network, step);
    }

    /** Tells whether a visit needs only a server of its own station, which stays on duty and is freed when its work ends. */
    public static boolean isUndisturbed(Network network, Step step) {
        Station station = network.stationOf(step);
        return Feature.within(network, LOCAL)
                && station.breakdowns() == null
                && station.shifts() == null
                && !mayBeBlocked(network, step);
    }

    private static boolean mayBeBlocked(Network network, Step step) {
        return step.branches().stream()
                .anyMatch(b -> !b.exits()
                        && network.stationOf(network.steps().get(b.target())).blocks());
    }

    private int priority(Step step) {
        return network.stationOf(step).discipline() == Station.Discipline.FIFO
                ? 0
                : network.classes().get(step.customerClass()).priority();
    }

    private int program(Step step, ServiceStation node) {
        return (node.station.capacity() == Station.UNLIMITED ? 0 : Operation.BALK)
                | (step.patience() == null ? 0 : Operation.RENEGE)
                | (node instanceof SharingStation ? Operation.SHARE : Operation.SEIZE)
                | (CompiledStep.rotatesOnLeaving(step) ? Operation.ROTATE : 0)
                | (mayBeBlocked(network, step) ? Operation.RESERVE : 0);
    }

    private CompiledStep compile(int s, ServiceStation node, int rank) {
        Step step = network.steps().get(s);
        Patience patience = step.patience();
        return new CompiledStep(
                step,
                program(step, node),
                node,
                simulator.statistics.visitCollector(s),
                simulator.statistics.tripCollector(s),
                rank,
                network.classes().get(step.customerClass()).start() == s,
                patience == null ? null : streams.variates(patience.law(), names[s], "patience"),
                streams.selector(
                        step.branches().stream().mapToDouble(Branch::share), step.rotates(), names[s], "routing"));
    }

    private void addBranches(int s) {
        CompiledStep compiled = steps[s];
        Step step = compiled.step;
        VariateGenerator common =
                step.service() instanceof Law.Mixture ? null : streams.variates(step.service(), names[s], "service");
        for (int b = 0; b < compiled.branches.length; b++) {
            Branch branch = step.branches().get(b);
            VariateGenerator service = common != null
                    ? common
                    : streams.variates(
                            branch.service(),
                            names[s],
                            "service before " + (branch.exits() ? "" : names[branch.target()]));
            compiled.branches[b] =
                    new StepBranch(branches.size(), compiled, service, branch.exits() ? null : steps[branch.target()]);
            branches.add(compiled.branches[b]);
        }
        if (compiled.branches.length == 1 || CompiledStep.rotatesOnLeaving(step)) {
            compiled.fixedBranch = compiled.branches[0];
        }
    }

    private void addArrivals(Source source) {
        String name = className(network, source.customerClass()) + "\0" + source.name();
        long namesakes = arrivalProcesses.stream()
                .filter(other -> other.source.customerClass() == source.customerClass()
                        && other.source.name().equals(source.name()))
                .count();
        CompiledStep[] entries =
                source.entries().stream().map(entry -> steps[entry.step()]).toArray(CompiledStep[]::new);
        arrivalProcesses.add(new ArrivalProcess(simulator, source, entries, streams, name + "\0" + namesakes));
    }
}
