package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.simulation.experiment.InitialState;
import orthant.engine.simulation.kernel.LindleyStation;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.BatchCell;
import orthant.engine.simulation.statistics.BatchLayout;
import orthant.engine.simulation.statistics.RunStatistics;
import orthant.engine.simulation.statistics.VisitListener;
import orthant.engine.simulation.time.Horizon;

/** On one seed, a fused station gives the figures that the interpreter gives. */
class FusedStationTest {
    private static final Outputs CURVES = new Outputs(List.of(0.0, 1.0, 4.0), List.of(), List.of(0.0, 3.0));

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    /** Plain servers with feedback and two classes, one of them closed at times, around a pool that may lose customers. */
    private static Network network(SplittableRandom random) {
        NetworkBuilder builder = Network.builder();
        for (String name : List.of("a", "b", "c")) {
            builder.station(name, 1, Law.of(0.3, List.of(0.0, 0.5, 1.0, 3.0).get(random.nextInt(4))));
        }
        builder.station(
                Station.of("pool", 2), Law.of(1, 1), random.nextBoolean() ? new Patience(Law.of(2, 1), false) : null);
        ClassBuilder open = builder.customers("open")
                .arrivals("a", new Arrivals(Law.of(2, 1), new Arrivals.Batch(List.of(1, 2), List.of(0.5, 0.5)), null))
                .routing("a", "b", 0.5)
                .routing("a", "pool", 0.4)
                .routing("pool", "c", 1)
                .routing("b", "a", 0.3);
        if (random.nextBoolean()) {
            open.serviceIfNext("b", ClassBuilder.EXIT, Law.of(0.1, 1));
        }
        ClassBuilder other = builder.customers("other").route(List.of("c", "b"));
        return (random.nextBoolean() ? other.population(2, "c") : other.arrivals("c", Arrivals.of(0.5, 2))).build();
    }

    /** Returns every sum of a run that is settled once midway, and then drains. */
    private static double[] sums(Network network, int seed, boolean fused) {
        RunStatistics statistics = new RunStatistics(network, BatchLayout.of(network, CURVES, 1));
        VisitListener listener = fused ? null : (customer, step, arrival, start, end) -> {};
        Simulator simulator = new Simulator(network, statistics, seed, Horizon.NONE, listener);
        assertThat(simulator.stations)
                .filteredOn(LindleyStation.class::isInstance)
                .hasSize(fused ? 3 : 0);
        simulator.restart(0);
        InitialState.populations(simulator);
        for (int stretch = 0; stretch < 2; stretch++) {
            simulator.run(10_000);
            simulator.settle();
        }
        simulator.stopArrivals();
        while (!simulator.isDrained()) {
            simulator.run(1_000);
        }
        simulator.settle();
        return statistics.closeBatch();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void bothPathsGiveTheSameSums(int seed) {
        Network network = network(new SplittableRandom(seed));
        double[] fused = sums(network, seed, true);
        assertThat(fused[BatchCell.RECORDED.at(0)]).isGreaterThan(1_000);
        assertThat(fused).containsExactly(sums(network, seed, false), within(1e-6));
    }
}
