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
final class Wiring {
    /** The stations that somebody visits, those reached last first: so a tie makes room downstream before it is needed. */
    final List<StationNode> stations = new ArrayList<>();

    final Stage[] stages;
    final List<Way> ways = new ArrayList<>();
    final List<Entrance> entrances = new ArrayList<>();

    private final Simulator simulator;
    private final Network network;
    private final Streams streams;
    private final String[] names;

    /** A plain run needs no tickets and no visit's record at its end, so it may use {@link SingleServer}. */
    Wiring(Simulator simulator, Streams streams, boolean plain) {
        this.simulator = simulator;
        this.network = simulator.network;
        this.streams = streams;
        this.names = streamNames(network);
        this.stages = new Stage[names.length];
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
        StationNode node;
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

    private Stage stage(int s, StationNode node, int rank) {
        Step step = network.steps().get(s);
        Patience patience = step.patience();
        return new Stage(
                step,
                node,
                simulator.ledger.visitGauge(s),
                simulator.ledger.journeyGauge(s),
                rank,
                network.classes().get(step.customerClass()).start() == s,
                patience == null ? null : streams.draws(patience.law(), names[s], "patience"),
                streams.choice(
                        step.branches().stream().mapToDouble(Branch::share), step.rotates(), names[s], "routing"));
    }

    private void addWays(int s) {
        Stage stage = stages[s];
        List<Branch> branches = stage.step.branches();
        Draws common = stage.step.service() instanceof Law.Mixture
                ? null
                : streams.draws(stage.step.service(), names[s], "service");
        for (int b = 0; b < stage.ways.length; b++) {
            Branch branch = branches.get(b);
            Draws service = common != null
                    ? common
                    : streams.draws(
                            branch.service(),
                            names[s],
                            "service before " + (branch.exits() ? "" : names[branch.target()]));
            List<Branch> onward = Stage.dealsOnLeaving(stage.step) ? branches : List.of(branch);
            Stage[] targets = new Stage[onward.size()];
            for (int i = 0; i < targets.length; i++) {
                if (!onward.get(i).exits()) {
                    targets[i] = stages[onward.get(i).target()];
                }
            }
            stage.ways[b] = new Way(ways.size(), stage, service, targets);
            ways.add(stage.ways[b]);
        }
        stage.onlyWay = stage.ways.length == 1 ? stage.ways[0] : null;
    }

    private void addEntrance(Source source) {
        String name = className(network, source.customerClass()) + "\0" + source.name();
        long namesakes = entrances.stream()
                .filter(other -> other.source.customerClass() == source.customerClass()
                        && other.source.name().equals(source.name()))
                .count();
        Stage[] entries =
                source.entries().stream().map(entry -> stages[entry.step()]).toArray(Stage[]::new);
        int slot = 1 + stations.size() + entrances.size();
        entrances.add(new Entrance(simulator, slot, source, entries, streams, name + "\0" + namesakes));
    }
}
