package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.time.Horizon;

/** What must hold of any run, whichever keys of stations and steps it combines. */
class CombinationPropertiesTest {
    private static final int MOST_PRESENT = 250;
    private static final Outputs EVERY_LEVEL = new Outputs(
            List.of(),
            List.of(),
            IntStream.range(0, MOST_PRESENT).mapToObj(n -> (double) n).toList());

    static IntStream seeds() {
        return IntStream.range(0, 150);
    }

    /** Runs in short batches and then drains, twice over, so that a replication also starts from what the last one left. */
    @ParameterizedTest
    @MethodSource("seeds")
    void customersAndServerTimeAreConserved(int seed) {
        Network network = RandomCombinations.of(seed);
        RunStatistics statistics = new RunStatistics(network, BatchLayout.of(network, EVERY_LEVEL, 1));
        Simulator simulator = new Simulator(network, statistics, seed, Horizon.NONE, null);
        for (int replication = 0; replication < 2; replication++) {
            simulator.restart(replication);
            List<double[]> batches = new ArrayList<>();
            for (int batch = 0; batch < 6; batch++) {
                simulator.run(200);
                simulator.checkDeadlock();
                simulator.settle();
                batches.add(statistics.closeBatch());
                statistics.collectors.forEach(
                        collector -> checkAreas(network, statistics, collector, batches.get(batches.size() - 1)));
            }
            simulator.stopArrivals();
            simulator.run(1_000_000);
            assertThat(simulator.isDrained()).isTrue();
            simulator.settle();
            batches.add(statistics.closeBatch());
            assertThat(statistics.collectors).allMatch(collector -> collector.present == 0);
            assertThat(simulator.stations).allMatch(station -> station.present() == 0);
            assertThat(total(batches, BatchCell.RECORDED)).isPositive().isEqualTo(total(batches, BatchCell.ENTERED));
        }
    }

    static IntStream fewerSeeds() {
        return IntStream.range(1_000, 1_016);
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void aDayHasFiguresWhoseTimeSharesAddUp(int seed) {
        Network network = RandomCombinations.of(seed);
        Outcome outcome =
                Simulated.run(network, Simulated.times(1.0), Map.of("horizon", 30, "events", 60_000, "precision", 0.2));
        assertThat(outcome.estimates()).as(outcome.message()).isNotEmpty();
        outcome.estimates().stream()
                .filter(row -> row.metric().equals(Metric.TIME_SHARE)
                        && row.scope().detail().startsWith("state="))
                .collect(Collectors.groupingBy(row -> row.scope().station(), Collectors.summingDouble(Estimate::value)))
                .forEach((name, sum) -> {
                    boolean overtime = network.stations().stream()
                            .anyMatch(station -> station.name().equals(name) && station.shifts() != null);
                    assertThat(sum).as(name).isBetween(1 - 1e-7, overtime ? 2 : 1 + 1e-7);
                });
    }

    private static double total(List<double[]> batches, BatchCell cell) {
        return batches.stream().mapToDouble(cells -> cells[cell.at(0)]).sum();
    }

    private static double sum(double[] cells, StatCollector collector, BatchCell... which) {
        return Arrays.stream(which)
                .mapToDouble(cell -> cells[cell.at(collector.offset)])
                .sum();
    }

    private static void checkAreas(Network network, RunStatistics statistics, StatCollector collector, double[] cells) {
        String what = collector.section.scope().toString();
        double counted = IntStream.range(0, MOST_PRESENT)
                .mapToDouble(n -> n * cells[collector.offset + statistics.layout.levelsAt() + n])
                .sum();
        assertThat(sum(cells, collector, BatchCell.QUEUE_AREA, BatchCell.SERVICE_AREA))
                .as("the customers' times, against the number present, in " + what)
                .isCloseTo(counted, within(1e-6));
        if (collector.section.isEndToEnd()) {
            return;
        }
        Station station = network.stations().get(collector.section.station());
        double worked = sum(cells, collector, BatchCell.SERVICE_AREA)
                - sum(cells, collector, BatchCell.KEPT_AREA, BatchCell.UNWORKED_AREA);
        double otherwise = sum(
                cells,
                collector,
                BatchCell.KEPT_AREA,
                BatchCell.SETUP_AREA,
                BatchCell.BLOCKED_AREA,
                BatchCell.REPAIR_AREA,
                BatchCell.IDLE_REPAIR_AREA);
        assertThat(worked).as("work in " + what).isGreaterThan(-1e-6);
        if (station.shifts() == null) {
            assertThat(worked + otherwise)
                    .as("no server is used twice in " + what)
                    .isLessThan(sum(cells, collector, BatchCell.SERVER_TIME) + 1e-6);
        }
    }
}
