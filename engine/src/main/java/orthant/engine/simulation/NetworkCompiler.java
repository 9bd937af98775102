package orthant.engine.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** Turns a network into the nodes, stages and ways of a simulator. */
final class NetworkCompiler {
    /** The stations that somebody visits, those reached last first: so a tie makes room downstream before it is needed. */
    final List<ServiceStation> stations = new ArrayList<>();

    final CompiledStep[] stages;
    final List<StepBranch> ways = new ArrayList<>();
    final List<ArrivalProcess> arrivalProcesses = new ArrayList<>();

    private final Simulator simulator;
    private final Network network;
    private final RandomStreams streams;
    private final String[] names;

    /** A plain run needs no tickets and no visit's record at its end, so it may use {@link SingleServer}. */
    NetworkCompiler(Simulator simulator, RandomStreams streams, boolean plain) {
        this.simulator = simulator;
        this.network = simulator.network;
        this.streams = streams;
        this.names = streamNames(network);
        this.stages = new CompiledStep[names.length];
        Map<Integer, List<Integer>> byStation = IntStream.range(0, names.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        s -> network.steps().get(s).station(), LinkedHashMap::new, Collectors.toList()));
        List<List<Integer>> order = new ArrayList<>(byStation.values());
        Collections.reverse(order);
        order.forEach(steps -> addStation(steps, plain));
        IntStream.range(0, stages.length).forEach(this::addWays);
        network.sources().forEach(this::addEntrance);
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

    private void addStation(List<Integer> steps, boolean plain) {
        Station station = network.stationOf(network.steps().get(steps.get(0)));
        List<Integer> ranks =
                steps.stream().map(this::priority).distinct().sorted().toList();
        int slot = 1 + stations.size();
        ServiceStation node;
        if (station.discipline() == Station.Discipline.SHARING && !station.isDelay()) {
            node = new SharedServers(simulator, slot, station);
        } else if (plain
                && ranks.size() == 1
                && isSimple(station)
                && steps.stream().allMatch(this::runsItsCourse)) {
            node = new SingleServer(simulator, slot, station);
        } else {
            node = new ServerPool(simulator, slot, station, ranks.size(), streams);
        }
        stations.add(node);
        steps.forEach(s -> stages[s] = stage(s, node, ranks.indexOf(priority(s))));
    }

    private static boolean isSimple(Station station) {
        return station.servers() == 1
                && station.capacity() == Station.UNLIMITED
                && station.breakdowns() == null
                && station.shifts() == null;
    }

    private boolean runsItsCourse(int s) {
        Step step = network.steps().get(s);
        return step.patience() == null
                && step.branches().stream()
                        .noneMatch(b -> !b.exits()
                                && network.stationOf(network.steps().get(b.target()))
                                        .blocks());
    }

    private int priority(int s) {
        Step step = network.steps().get(s);
        return network.stationOf(step).discipline() == Station.Discipline.FIFO
                ? 0
                : network.classes().get(step.customerClass()).priority();
    }

    private CompiledStep stage(int s, ServiceStation node, int rank) {
        Step step = network.steps().get(s);
        Patience patience = step.patience();
        return new CompiledStep(
                step,
                node,
                simulator.statistics.visitCollector(s),
                simulator.statistics.tripCollector(s),
                rank,
                network.classes().get(step.customerClass()).start() == s,
                patience == null ? null : streams.variates(patience.law(), names[s], "patience"),
                streams.selector(
                        step.branches().stream().mapToDouble(Branch::share), step.rotates(), names[s], "routing"));
    }

    private void addWays(int s) {
        CompiledStep stage = stages[s];
        List<Branch> branches = stage.step.branches();
        VariateGenerator common = stage.step.service() instanceof Law.Mixture
                ? null
                : streams.variates(stage.step.service(), names[s], "service");
        for (int b = 0; b < stage.ways.length; b++) {
            Branch branch = branches.get(b);
            VariateGenerator service = common != null
                    ? common
                    : streams.variates(
                            branch.service(),
                            names[s],
                            "service before " + (branch.exits() ? "" : names[branch.target()]));
            List<Branch> onward = CompiledStep.dealsOnLeaving(stage.step) ? branches : List.of(branch);
            CompiledStep[] targets = new CompiledStep[onward.size()];
            for (int i = 0; i < targets.length; i++) {
                if (!onward.get(i).exits()) {
                    targets[i] = stages[onward.get(i).target()];
                }
            }
            stage.ways[b] = new StepBranch(ways.size(), stage, service, targets);
            ways.add(stage.ways[b]);
        }
        stage.onlyWay = stage.ways.length == 1 ? stage.ways[0] : null;
    }

    private void addEntrance(Source source) {
        String name = className(network, source.customerClass()) + "\0" + source.name();
        long namesakes = arrivalProcesses.stream()
                .filter(other -> other.source.customerClass() == source.customerClass()
                        && other.source.name().equals(source.name()))
                .count();
        CompiledStep[] entries =
                source.entries().stream().map(entry -> stages[entry.step()]).toArray(CompiledStep[]::new);
        int slot = 1 + stations.size() + arrivalProcesses.size();
        arrivalProcesses.add(new ArrivalProcess(simulator, slot, source, entries, streams, name + "\0" + namesakes));
    }
}
