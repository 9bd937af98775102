package orthant.jobs.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Batching;
import orthant.engine.model.Branch;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.model.Traffic;
import orthant.jobs.report.ReportData.Way;

/** A network by stations, with its classes and steps merged: the links between them, and what marks each one out. */
final class StationLinks {
    private static final int OUTSIDE = -1;

    private final Network network;
    private final Map<ReportData.Link, Double> amounts = new LinkedHashMap<>();

    private StationLinks(Network network) {
        this.network = network;
    }

    /** Returns each link with its amount, as {@link Way} defines that. With a closed class, flows are visits. */
    static Map<ReportData.Link, Double> of(Network network) {
        StationLinks links = new StationLinks(network);
        BitSet borrowed = new BitSet();
        network.steps().forEach(step -> step.rules().alsoNeeds().forEach(borrowed::set));
        BitSet own = links.reachedByCustomers();
        IntStream.range(0, network.steps().size())
                .filter(s -> !borrowed.get(s))
                .forEach(s -> links.add(s, own.get(s) ? Way.ROUTE : Way.TASK));
        return links.amounts;
    }

    /** Returns the steps that customers take themselves. Only tasks come to the others. */
    private BitSet reachedByCustomers() {
        Deque<Integer> next = new ArrayDeque<>();
        network.sources().forEach(source -> source.entries().forEach(entry -> next.add(entry.step())));
        network.classes().stream().filter(CustomerClass::isClosed).forEach(closed -> next.add(closed.start()));
        BitSet reached = new BitSet();
        while (!next.isEmpty()) {
            int s = next.remove();
            if (!reached.get(s)) {
                reached.set(s);
                Step step = network.steps().get(s);
                step.branches().stream().filter(branch -> !branch.exits()).forEach(branch -> next.add(branch.target()));
                next.addAll(step.rules().alternatives());
                Stream.concat(step.rules().ifGivesUp().stream(), step.rules().ifFull().stream())
                        .forEach(onward -> next.add(onward.step()));
            }
        }
        return reached;
    }

    private void add(int s, Way onward) {
        Traffic traffic = network.traffic();
        Step step = network.steps().get(s);
        StepRules rules = step.rules();
        double flow = network.hasClosedClass() ? traffic.visits(s) : traffic.flow(s);
        if (traffic.outside(s) > 0) {
            amounts.merge(
                    new ReportData.Link(OUTSIDE, step.station(), Way.ROUTE),
                    flow * traffic.outside(s) / traffic.flow(s),
                    Double::sum);
        }
        for (Branch branch : step.branches()) {
            amounts.merge(link(step, branch.target(), onward), flow * branch.share(), Double::sum);
        }
        rules.tasks()
                .forEach(
                        tasks -> amounts.merge(link(step, tasks.step(), Way.TASK), flow * tasks.amount(), Double::sum));
        rules.ifGivesUp().forEach(some -> amounts.put(link(step, some.step(), Way.GIVES_UP), 0.0));
        rules.ifFull().forEach(some -> amounts.put(link(step, some.step(), Way.FULL), 0.0));
        rules.alsoNeeds().forEach(other -> amounts.put(link(step, other, Way.NEEDS), 0.0));
        rules.alternatives().forEach(other -> amounts.put(link(step, other, Way.OR), 0.0));
    }

    private ReportData.Link link(Step from, int to, Way way) {
        return new ReportData.Link(
                from.station(),
                to == Branch.EXIT ? OUTSIDE : network.steps().get(to).station(),
                way);
    }

    /** Returns a few words for each station, such as "3 replicas, kept", or none for a plain one. */
    static List<String> traits(Network network) {
        return IntStream.range(0, network.stations().size())
                .mapToObj(j -> {
                    Station station = network.stations().get(j);
                    Batching batching = station.batching();
                    List<String> words = new ArrayList<>();
                    if (station.replicas() > 1) {
                        words.add(station.replicas() + " replicas");
                    }
                    if (IntStream.of(network.stepsAt(j))
                            .anyMatch(s -> network.steps().get(s).rules().holdsServer())) {
                        words.add("kept");
                    }
                    if (batching != null) {
                        words.add("batches");
                    }
                    if (!station.setups().equals(Setups.NONE)) {
                        words.add("setups");
                    }
                    return String.join(", ", words);
                })
                .toList();
    }

    /**
     * Returns the stations whose load the traffic equations do not give, because it depends on the queues: their servers
     * are kept, shared with another station's work, or spent on batches and setups.
     */
    static BitSet withoutKnownLoad(Network network) {
        BitSet unknown = new BitSet();
        for (Step step : network.steps()) {
            StepRules rules = step.rules();
            Station station = network.stationOf(step);
            List<Integer> others = Stream.concat(rules.alsoNeeds().stream(), rules.alternatives().stream())
                    .toList();
            others.forEach(other -> unknown.set(network.steps().get(other).station()));
            if (rules.holdsServer()
                    || !others.isEmpty()
                    || station.batching() != null
                    || !station.setups().equals(Setups.NONE)) {
                unknown.set(step.station());
            }
        }
        if (network.sources().stream().anyMatch(source -> source.arrivals().saturated())) {
            unknown.set(0, network.stations().size());
        }
        return unknown;
    }
}
