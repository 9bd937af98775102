package orthant.engine.simulation.rare;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Batching;
import orthant.engine.model.Branch;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.RatioEstimate;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;

/** The flows of a run so far, each station's {@link OperatingPoint}, and which stations a disturbance reaches. */
public final class OperatingPoints {
    /** The model's flow at a station counts as much as so many visits seen, which decides it where few were. */
    private static final double PRIOR_VISITS = 30;

    final Network network;
    /** The time measured, over all replications. */
    public final double time;

    private final double[] flows;
    private final OperatingPoint[] points;
    private final BitSet[] neighbours;
    private final Map<Integer, BitSet> reached = new HashMap<>();

    public OperatingPoints(Network network, RunStatistics statistics, Batches batches, double horizon) {
        this.network = network;
        time = total(batches, statistics.collectors.get(0), BatchCell.TIME);
        flows = new double[network.steps().size()];
        points = new OperatingPoint[network.stations().size()];
        neighbours = Stream.generate(BitSet::new).limit(points.length).toArray(BitSet[]::new);
        double[] within = new double[network.classes().size()];
        for (Source source : network.sources()) {
            within[source.customerClass()] = Math.max(within[source.customerClass()], shareWithin(source, horizon));
        }
        for (int s = 0; s < flows.length; s++) {
            Step step = network.steps().get(s);
            flows[s] = network.classes().get(step.customerClass()).isClosed()
                    ? network.traffic().visits(s)
                            * total(batches, statistics.tripCollector(s), BatchCell.ENTERED)
                            / time
                    : network.traffic().flow(s) * within[step.customerClass()];
            step.branches().stream().filter(branch -> !branch.exits()).forEach(branch -> join(step, branch));
        }
        statistics.layout.sections().stream()
                .filter(section -> !section.isEndToEnd() && points[section.station()] == null)
                .forEach(section -> statistics.collector(section).ifPresent(collector -> {
                    thin(section.steps(), visits(batches, collector));
                    points[section.station()] =
                            point(section.steps(), total(batches, collector, BatchCell.QUEUE_AREA) / time, horizon);
                }));
    }

    private static double total(Batches batches, StatCollector collector, BatchCell cell) {
        return RatioEstimate.sum(batches.series(collector.offset, cell));
    }

    /** Counts a section's visits. Under a horizon some begin before the run, and some end after it. */
    public static double visits(Batches batches, StatCollector collector) {
        return Stream.of(BatchCell.ENTERED, BatchCell.LEFT, BatchCell.RECORDED)
                .mapToDouble(cell -> total(batches, collector, cell))
                .max()
                .orElseThrow();
    }

    /** Each replication starts a renewal process anew, so a horizon shorter than its mean time holds only early events. */
    static double renewalRate(Law between, double horizon) {
        return horizon >= between.mean()
                ? 1 / between.mean()
                : Distribution.of(between).cdf(horizon) / horizon;
    }

    /** Returns the share of a source's long-run rate that it has within the horizon. */
    static double shareWithin(Source source, double horizon) {
        Law gap = source.arrivals().gap();
        return gap instanceof Law.Exponential ? 1 : renewalRate(gap, horizon) * gap.mean();
    }

    /** A disturbance travels with the customers, and back against them where they are blocked. */
    private void join(Step step, Branch branch) {
        int next = network.steps().get(branch.target()).station();
        neighbours[step.station()].set(next);
        if (network.stations().get(next).blocks()) {
            neighbours[next].set(step.station());
        }
    }

    /** Scales the model's flows at a station to the visits seen: fewer with losses, more with initial customers. */
    private void thin(List<Integer> steps, double seen) {
        double expected = flow(steps) * time;
        for (int s : steps) {
            flows[s] = expected > 0
                    ? flows[s] * (seen + PRIOR_VISITS) / (expected + PRIOR_VISITS)
                    : seen / time / steps.size();
        }
    }

    private OperatingPoint point(List<Integer> indices, double queue, double horizon) {
        List<Step> steps = indices.stream().map(network.steps()::get).toList();
        var station = network.stationOf(steps.get(0));
        double flow = flow(indices);
        double work = IntStream.range(0, steps.size())
                .mapToDouble(i -> flows[indices.get(i)]
                        * HoldingTime.mean(steps.get(i).service(), station)
                        / batchSize(steps.get(i)))
                .sum();
        double population = steps.stream()
                .map(Step::customerClass)
                .distinct()
                .map(network.classes()::get)
                .mapToDouble(OperatingPoints::population)
                .sum();
        double patience = steps.stream()
                .map(Step::patience)
                .mapToDouble(own ->
                        own == null ? Double.POSITIVE_INFINITY : own.law().mean())
                .max()
                .orElseThrow();
        return new OperatingPoint(station, flow, flow > 0 ? work / flow : 0, queue, population, patience, horizon);
    }

    private double batchSize(Step step) {
        Batching batching = network.batchingOf(step);
        return batching == null ? 1 : batching.max();
    }

    private static double population(CustomerClass customers) {
        return customers.isClosed() ? customers.population() : Double.POSITIVE_INFINITY;
    }

    /** Returns the visits to a step in a unit of time. */
    double flow(int step) {
        return flows[step];
    }

    double flow(List<Integer> steps) {
        return steps.stream().mapToDouble(s -> flows[s]).sum();
    }

    /** The station must have a step. */
    OperatingPoint at(int station) {
        return points[station];
    }

    /** Returns how much of a disturbance at one station is felt at another, from 0 to 1. */
    double coupling(int from, int to) {
        if (from == to) {
            return 1;
        }
        if (!reached.computeIfAbsent(from, this::search).get(to) || points[to].flow() == 0) {
            return 0;
        }
        double share = Math.min(1, points[from].flow() / points[to].flow());
        return points[from].station().blocks() ? 1 : Math.max(share, 1 / points[from].population());
    }

    /**
     * Returns the waiting that a backlog at one station causes at another, for each unit of its own. In a line the whole
     * backlog drains at the pace of the busiest station.
     */
    double spillover(int from, int to) {
        OperatingPoint source = points[from];
        OperatingPoint sink = points[to];
        if (from == to || coupling(from, to) == 0 || sink.station().isDelay()) {
            return from == to ? 1 : 0;
        }
        double share = Math.min(source.flow() / sink.flow(), sink.flow() / source.flow());
        double slower = Double.isFinite(source.population()) ? 0 : (1 - source.load()) / (1 - sink.load()) - 1;
        return Math.max(source.station().blocks() ? 1 : 0, share * slower);
    }

    private BitSet search(int from) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            neighbours[open.pop()].stream().filter(next -> !seen.get(next)).forEach(next -> {
                seen.set(next);
                open.push(next);
            });
        }
        return seen;
    }
}
