package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.simulation.Simulated.solved;
import static orthant.engine.simulation.Simulated.times;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.simulation.events.TimerSet;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.Histogram;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.time.Horizon;
import orthant.engine.simulation.time.Periods;
import orthant.engine.simulation.time.TimeScale;

/** What must hold of any model, tried on random ones. */
class SimulationPropertiesTest {
    private static final Outputs OUTPUTS = new Outputs(List.of(1.0), List.of(0.8), List.of(1.0));

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("seeds", 25));
    }

    /** A difference of two independent estimates is this many half-widths less than once in 20,000 comparisons. */
    private static final double FAR = 2.5;

    @ParameterizedTest
    @MethodSource("seeds")
    void controlsChangeNoExpectation(int seed) {
        Network network = RandomNetworks.withEverything(new SplittableRandom(seed));
        Outcome controlled = solved(network, OUTPUTS, Map.of("precision", 0.02));
        Outcome plain = solved(network, OUTPUTS, Map.of("precision", 0.02, "controls", false, "seed", 2));
        for (Estimate estimate : controlled.estimates()) {
            if (estimate.scope().customerClass() == null && estimate.scope().detail() == null) {
                Figure other = plain.find(estimate.metric(), estimate.scope(), estimate.point())
                        .orElseThrow();
                double reach =
                        Math.hypot(estimate.figure().upper() - estimate.figure().lower(), other.upper() - other.lower())
                                / 2;
                assertThat(estimate.value())
                        .as(estimate.toString())
                        .isCloseTo(other.value(), within(FAR * reach + 1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDayLosesTrackOfNobody(int seed) {
        Network network = RandomNetworks.withEverything(new SplittableRandom(seed));
        Outcome day = solved(network, Outputs.NONE, Map.of("precision", 0.2, "horizon", 40));
        for (Section section : Section.of(network)) {
            List<Double> counts = Metric.OF_A_HORIZON.stream()
                    .map(count -> day.value(count, section.scope()))
                    .toList();
            assertThat(counts.get(0)).isPositive().isCloseTo(counts.get(1) + counts.get(2), within(1e-9));
        }
    }

    /** Time by the clock and time by customer are summed apart, so their agreement checks both. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theAreasAreTheCustomersTimes(int seed) {
        Network network = RandomNetworks.withEverything(new SplittableRandom(seed));
        Outputs levels = new Outputs(
                List.of(),
                List.of(),
                IntStream.range(0, 300).mapToObj(n -> (double) n).toList());
        RunStatistics statistics = new RunStatistics(network, BatchLayout.of(network, levels, 1));
        Simulator simulator = new Simulator(network, statistics, seed, Horizon.NONE, null);
        simulator.restart(0);
        for (int batch = 0; batch < 20; batch++) {
            simulator.run(300);
            simulator.settle();
            double[] cells = statistics.closeBatch();
            for (StatCollector collector : statistics.collectors) {
                double counted = IntStream.range(0, 300)
                        .mapToDouble(n -> n * cells[collector.offset + statistics.layout.levelsAt() + n])
                        .sum();
                assertThat(cells[BatchCell.QUEUE_AREA.at(collector.offset)]
                                + cells[BatchCell.SERVICE_AREA.at(collector.offset)])
                        .isCloseTo(counted, within(1e-7));
            }
        }
    }

    @Test
    void timersComeOutInOrder() {
        SplittableRandom random = new SplittableRandom(1);
        TimerSet<Integer> timers = new TimerSet<>();
        Map<Integer, Double> times = new HashMap<>();
        Map<Integer, Integer> handles = new HashMap<>();
        for (int i = 0; i < 20_000; i++) {
            int item = random.nextInt(50);
            if (times.remove(item) != null) {
                timers.remove(handles.get(item));
            }
            if (random.nextInt(3) > 0) {
                times.put(item, (double) random.nextInt(100));
                handles.put(item, timers.add(item, times.get(item)));
            }
            assertThat(timers.firstTime())
                    .isEqualTo(times.values().stream().min(Double::compare).orElse(Double.POSITIVE_INFINITY));
            assertThat(times.isEmpty() || times.get(timers.first()) == timers.firstTime())
                    .isTrue();
        }
    }

    @Test
    void zonesCountTheSameWhetherBatchesAreShortOrLong() {
        BatchLayout layout =
                new BatchLayout(List.of(), times(0.0, 0.5, 3.0), Periods.NONE, TimeScale.UNIT, false, List.of(), 5, 0);
        Histogram histogram = new Histogram(layout, 1, 5);
        histogram.refocus();
        SplittableRandom random = new SplittableRandom(1);
        for (int count : List.of(10, 5_001, 7, 3_000)) {
            double[] times = random.doubles(2L * count)
                    .map(u -> Math.rint(1e3 * Math.pow(u, 3) * Math.log(count)) / 1e3)
                    .toArray();
            double[] zones = new double[4];
            double[] expected = new double[4];
            int[] bins = Arrays.stream(times).mapToInt(histogram::binOf).toArray();
            histogram.add(
                    times, bins, 0, times.length, Arrays.stream(bins).max().orElseThrow());
            histogram.drain(zones, 0);
            IntStream.range(0, count)
                    .forEach(i -> expected[
                            (int) DoubleStream.of(0, 0.5, 3)
                                    .filter(limit -> times[2 * i] > limit)
                                    .count()]++);
            assertThat(zones).isEqualTo(expected);
        }
    }
}
