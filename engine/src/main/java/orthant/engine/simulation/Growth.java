package orthant.engine.simulation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.method.Status;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.text.Words;

/** Watches a run for a start that it has not forgotten, and for queues that grow without end. */
final class Growth {
    /** Above this correlation between 128ths of a run, the run is too short for batch means. */
    static final double SETTLED = 0.5;
    /** Above this, it is no sample of a steady state at all. */
    static final double ADRIFT = 0.85;

    private static final double LONG_QUEUE = 3_000;
    private static final double CLEAR_RISE = 7;

    /** The station whose number present remembers longest, with the correlation between neighbouring stretches. */
    record Memory(String station, double correlation) {}

    private final Simulator simulator;
    private final List<Gauge> gauges;
    private Set<Gauge> rising = Set.of();

    Growth(Simulator simulator) {
        this.simulator = simulator;
        Ledger ledger = simulator.ledger;
        gauges = ledger.layout.sections().stream()
                .filter(section -> !section.isEndToEnd())
                .flatMap(section -> ledger.gauge(section).stream())
                .distinct()
                .toList();
    }

    Memory longestMemory(Batches batches) {
        // The largest of many noisy correlations is larger by chance alone.
        double allowance = 0.02 * Math.log(gauges.size());
        return gauges.stream()
                .map(gauge -> new Memory(station(gauge).name(), correlation(batches, gauge) - allowance))
                .max(Comparator.comparingDouble(Memory::correlation))
                .orElseThrow();
    }

    /** A number that hardly varies is left alone: with constant times its ripples can be correlated in any way. */
    private static double correlation(Batches batches, Gauge gauge) {
        double[] area = batches.series(gauge.offset, Cell.QUEUE_AREA, Cell.SERVICE_AREA);
        double[] time = batches.series(gauge.offset, Cell.TIME);
        Ratio number = Ratio.of(area, time);
        return number.error() > 2e-5 * number.value()
                ? Ratio.correlation(
                        Ratio.residuals(area, time, number.value(), Math.min(Ratio.FINE_GROUPS, area.length)))
                : 0;
    }

    /**
     * Halts the run if a queue with no bound has risen steadily through this stretch and the shorter one before it. A
     * stable queue drifts down, and even one at a load of 1 rises no more steadily than a random walk.
     */
    void check(Batches batches) {
        Set<Gauge> before = rising;
        rising = gauges.stream()
                .filter(gauge -> mayGrow(simulator, gauge.section.steps()) && rises(batches, gauge))
                .collect(Collectors.toSet());
        for (Gauge gauge : gauges) {
            if (before.contains(gauge) && rising.contains(gauge) && gauge.present > LONG_QUEUE) {
                throw growing(simulator, simulator.stages[gauge.section.steps().get(0)].node);
            }
        }
    }

    private static boolean rises(Batches batches, Gauge gauge) {
        double[] area = batches.series(gauge.offset, Cell.QUEUE_AREA);
        double[] time = batches.series(gauge.offset, Cell.TIME);
        int groups = Math.min(Ratio.GROUPS, area.length);
        double[] areas = Ratio.residuals(area, area, 0, groups);
        double[] times = Ratio.residuals(time, time, 0, groups);
        double[] rises = IntStream.range(1, groups)
                .mapToDouble(g -> areas[g] / times[g] - areas[g - 1] / times[g - 1])
                .toArray();
        double mean = Ratio.sum(rises) / rises.length;
        double variance = Math.max(0, Ratio.lagged(rises, 0) / rises.length - mean * mean);
        return mean > CLEAR_RISE * Math.sqrt(variance / rises.length);
    }

    private Station station(Gauge gauge) {
        return simulator.network.stations().get(gauge.section.station());
    }

    /** Tells whether nothing bounds the queue at these steps, and theory does not show it to be stable. */
    private static boolean mayGrow(Simulator simulator, List<Integer> steps) {
        Network network = simulator.network;
        Station station = network.stationOf(network.steps().get(steps.get(0)));
        boolean patient = steps.stream()
                .map(network.steps()::get)
                .anyMatch(step -> step.patience() == null
                        && !network.classes().get(step.customerClass()).isClosed());
        return patient && station.capacity() == Station.UNLIMITED && !isStable(simulator);
    }

    /** Loads below 1 are enough where no server is blocked and each station has one step, or there is one station. */
    private static boolean isStable(Simulator simulator) {
        Network network = simulator.network;
        return (simulator.stations.size() == network.steps().size() || simulator.stations.size() == 1)
                && network.classes().stream().noneMatch(CustomerClass::isClosed)
                && simulator.stations.stream().noneMatch(node -> node.station.blocks())
                && IntStream.range(0, network.stations().size())
                        .allMatch(j -> network.traffic().load(j) < 1);
    }

    private static Halt growing(Simulator simulator, StationNode node) {
        return new Halt(
                Status.UNSTABLE,
                "the queue at station '" + node.station.name() + "' keeps growing: it had "
                        + Words.count(node.present(), "customer") + " by time " + Words.number(simulator.now, 3)
                        + ", so there is no steady state");
    }

    /** Says why so many customers are present that memory is used up. */
    static Halt overflow(Simulator simulator) {
        if (!simulator.deadlocked().isEmpty()) {
            return Halt.deadlock(simulator);
        }
        StationNode fullest = Collections.max(simulator.stations, Comparator.comparingInt(StationNode::present));
        return new Halt(
                Status.EXHAUSTED,
                "simulation ran out of room with " + Words.count(simulator.ledger.inside(), "customer")
                        + " present, most at station '" + fullest.station.name()
                        + "'; the network may have no steady state");
    }
}
