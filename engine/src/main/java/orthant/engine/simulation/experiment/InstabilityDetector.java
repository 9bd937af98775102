package orthant.engine.simulation.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.kernel.ServiceStation;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.Batches;
import orthant.engine.simulation.statistics.RatioEstimate;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;

/** Watches a run for an initial transient that has not died out, and for queues that grow without end. */
public final class InstabilityDetector {
    /** Up to this correlation between 128ths of a run, it is long enough for batch means. */
    static final double SETTLED = 0.5;

    /** Up to this it still spans dozens of relaxation times, and its intervals hold once they allow for the correlation. */
    static final double SLOW = 0.7;
    /** Above this, it is no sample of a steady state at all. */
    static final double ADRIFT = 0.85;

    private static final double LONG_QUEUE = 3_000;
    private static final double CLEAR_RISE = 7;
    private static final double BEYOND_CHANCE = 8;
    /** A rise of fewer customers than this from one group of batches to the next is a ripple. */
    private static final double LEAST_RISE = 0.01;

    /** The lag-one autocorrelation of the number present at a place, between stretches of the run. */
    record Autocorrelation(String place, double correlation) {}

    private final Simulator simulator;
    private final List<StatCollector> collectors;
    private Set<StatCollector> rising = Set.of();
    private boolean wasCrowded;
    private int lastInside;

    InstabilityDetector(Simulator simulator) {
        this.simulator = simulator;
        RunStatistics statistics = simulator.statistics;
        collectors = statistics.layout.sections().stream()
                .filter(section -> !section.isEndToEnd())
                .flatMap(section -> statistics.collector(section).stream())
                .distinct()
                .toList();
    }

    /**
     * Tells whether a network that started empty is still filling, from the numbers present in the parts of two stretches:
     * they rise all through the later, or it lies above the earlier by more than half its own range.
     */
    static boolean isFilling(double[] before, double[] after) {
        DoubleSummaryStatistics later = Arrays.stream(after).summaryStatistics();
        double rise = later.getAverage() - Arrays.stream(before).average().orElse(0);
        return rise > (later.getMax() - later.getMin()) / 2 + LEAST_RISE
                || IntStream.range(1, after.length).allMatch(i -> after[i] > after[i - 1]);
    }

    Autocorrelation mostCorrelated(Batches batches) {
        // The largest of many noisy correlations is larger by chance alone, but one near 1 has little noise.
        double allowance = 0.04 * Math.log(collectors.size());
        DoubleUnaryOperator discounted = correlation -> correlation - allowance * (1 - correlation);
        Autocorrelation whole = new Autocorrelation(
                "the network", discounted.applyAsDouble(correlation(batches, simulator.statistics.collectors.get(0))));
        return Stream.concat(
                        collectors.stream()
                                .map(collector -> new Autocorrelation(
                                        "station '" + station(collector).name() + "'",
                                        discounted.applyAsDouble(correlation(batches, collector)))),
                        Stream.of(whole))
                .max(Comparator.comparingDouble(Autocorrelation::correlation))
                .orElseThrow();
    }

    /** A number that hardly varies is left alone: with constant times its ripples can be correlated in any way. */
    private static double correlation(Batches batches, StatCollector collector) {
        double[] area = batches.series(collector.offset, BatchCell.QUEUE_AREA, BatchCell.SERVICE_AREA);
        double[] time = batches.series(collector.offset, BatchCell.TIME);
        RatioEstimate number = RatioEstimate.of(area, time);
        if (!(number.error() > 2e-5 * number.value())) {
            return 0;
        }
        // Groups hold unequal numbers of batches. Their sums would alternate in size, and hide a trend; their means do
        // not.
        double[] means = groupMeans(area, time, RatioEstimate.FINE_GROUPS);
        double[] residuals =
                Arrays.stream(means).map(mean -> mean - number.value()).toArray();
        double products = RatioEstimate.lagged(residuals, 1);
        double squares = RatioEstimate.lagged(residuals, 0);
        for (int g = 1; g < means.length; g++) {
            if (!batches.continues(g, means.length)) {
                // Each path starts from empty, and that drop would hide a rise along all of them.
                products -= residuals[g] * residuals[g - 1];
                squares -= (residuals[g] * residuals[g] + residuals[g - 1] * residuals[g - 1]) / 2;
            }
        }
        return squares > 0 ? products / squares : 0;
    }

    private static double[] groupMeans(double[] area, double[] time, int mostGroups) {
        int groups = Math.min(mostGroups, area.length);
        double[] areas = RatioEstimate.residuals(area, area, 0, groups);
        double[] times = RatioEstimate.residuals(time, time, 0, groups);
        return IntStream.range(0, groups)
                .filter(g -> times[g] > 0)
                .mapToDouble(g -> areas[g] / times[g])
                .toArray();
    }

    /** Names the narrowest section whose queue has risen steadily through the batches, if there is one. */
    Optional<String> risingQueue(Batches batches) {
        return collectors.stream()
                .filter(collector -> collector.present > 0 && rises(batches, collector))
                .min(Comparator.comparingInt(
                        collector -> collector.section.steps().size()))
                .map(collector -> {
                    String name = collector.section.scope().customerClass();
                    return "the queue" + (name == null ? "" : " of class '" + name + "'") + " at station '"
                            + station(collector).name() + "'";
                });
    }

    /**
     * Halts the run if a queue with no bound has risen steadily through this stretch and the shorter one before it. A
     * stable queue drifts down, and even one at a load of 1 rises no more steadily than a random walk.
     */
    void check(Batches batches) {
        if (isStable(simulator)) {
            return;
        }
        Network network = simulator.network;
        Set<StatCollector> before = rising;
        rising = collectors.stream()
                .filter(collector -> collector.section.steps().stream()
                                .allMatch(s -> mayGrow(network, network.steps().get(s)))
                        && rises(batches, collector))
                .collect(Collectors.toSet());
        for (StatCollector collector : collectors) {
            if (before.contains(collector) && rising.contains(collector) && collector.present > LONG_QUEUE) {
                throw growing(
                        simulator, simulator.steps[collector.section.steps().get(0)].station);
            }
        }
        Optional<ServiceStation> crowded = crowded(simulator);
        if (crowded.isPresent() && wasCrowded && simulator.statistics.inside() > lastInside) {
            throw growing(simulator, crowded.get());
        }
        wasCrowded = crowded.isPresent();
        lastInside = simulator.statistics.inside();
    }

    private boolean rises(Batches batches, StatCollector collector) {
        double[] area = station(collector).isDelay()
                ? batches.series(collector.offset, BatchCell.SERVICE_AREA)
                : batches.series(collector.offset, BatchCell.QUEUE_AREA);
        double[] time = batches.series(collector.offset, BatchCell.TIME);
        double[] means = groupMeans(area, time, RatioEstimate.GROUPS);
        double[] rises = IntStream.range(1, means.length)
                .filter(g -> batches.continues(g, means.length))
                .mapToDouble(g -> means[g] - means[g - 1])
                .toArray();
        double mean = RatioEstimate.sum(rises) / rises.length;
        double variance = Math.max(0, RatioEstimate.lagged(rises, 0) / rises.length - mean * mean);
        return mean > Math.max(LEAST_RISE, CLEAR_RISE * Math.sqrt(variance / rises.length));
    }

    private Station station(StatCollector collector) {
        return simulator.network.stations().get(collector.section.station());
    }

    /** Tells whether nothing bounds the number at a step. */
    private static boolean mayGrow(Network network, Step step) {
        return (step.patience() == null
                        || step.rules().workGoesOn()
                        || !step.rules().ifGivesUp().isEmpty())
                && !network.classes().get(step.customerClass()).isClosed()
                && network.stationOf(step).capacity() == Station.UNLIMITED;
    }

    private static boolean isStable(Simulator simulator) {
        return Stability.of(simulator.network).verdict() == Stability.Verdict.STABLE;
    }

    private static Halt growing(Simulator simulator, ServiceStation node) {
        return new Halt(
                Status.UNSTABLE,
                "the queue at station '" + node.station.name() + "' keeps growing: it had "
                        + Words.count(node.present(), "customer") + " by time " + Words.number(simulator.time(), 3)
                        + ", so there is no steady state"
                        + (node.station.setups().waitsForRun()
                                ? "; under wait_for_run its servers may be waiting for customers who are stuck in that queue"
                                : ""));
    }

    /** Says why so many customers are present that memory is used up. */
    public static Halt overflow(Simulator simulator) {
        simulator.checkDeadlock();
        ServiceStation fullest = Collections.max(simulator.stations, Comparator.comparingInt(ServiceStation::present));
        return crowded(simulator)
                .map(node -> growing(simulator, node))
                .orElseGet(() -> new Halt(
                        Status.EXHAUSTED,
                        "simulation ran out of room with " + Words.count(simulator.statistics.inside(), "customer")
                                + " present, most at station '" + fullest.station.name() + "'"));
    }

    /**
     * In some unstable networks no one queue rises steadily: a crowd moves round and swells on each turn (Bramson 1994).
     * Returns its station, if the queues without a bound are far beyond the reach of a random walk as long as the run.
     */
    private static Optional<ServiceStation> crowded(Simulator simulator) {
        Network network = simulator.network;
        if (simulator.clock.hasHorizon()
                || Periods.patterns(network).stream().anyMatch(pattern -> simulator.time() < 20 * pattern.length())) {
            return Optional.empty();
        }
        List<ServiceStation> open = Arrays.stream(simulator.steps)
                .filter(compiled -> mayGrow(network, compiled.step))
                .map(compiled -> compiled.station)
                .distinct()
                .toList();
        boolean mayRetry = Feature.of(network).containsKey(Feature.RETRY)
                && simulator.events > 100L * simulator.statistics.inside();
        double crowd = open.stream()
                .mapToDouble(node ->
                        Math.max(0, node.present() - (node.station.isDelay() && mayRetry ? 0 : node.station.servers())))
                .sum();
        double reach = Math.sqrt(new RelaxationTime(network).variability() * (double) simulator.events);
        return crowd > Math.max(LONG_QUEUE, BEYOND_CHANCE * reach) && !isStable(simulator)
                ? open.stream().max(Comparator.comparingInt(ServiceStation::present))
                : Optional.empty();
    }
}
