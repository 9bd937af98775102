package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.auto.AutoNetworks.auto;
import static orthant.engine.auto.AutoNetworks.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Networks with priorities, buffers, populations, other laws and patience, from another generator than the calibration's. */
class WiderNetworksTest {
    enum Shape {
        PRIORITIES,
        BUFFERS,
        CLOSED,
        LAWS,
        PATIENCE
    }

    /** Three or four stations in line. The demand scales the arrivals, and the second station may get more servers. */
    private static Network line(Shape shape, int seed, double demand, int more) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = random.nextInt(3, 5);
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < size; j++) {
            int servers = random.nextInt(1, 4);
            double mean = servers * random.nextDouble(0.6, 0.8);
            double scv = random.nextDouble(0.3, 1.8);
            Station station = Station.of("s" + j, servers + (j == 1 ? more : 0));
            builder.station(
                    switch (shape) {
                        case PRIORITIES -> station.withDiscipline(Station.Discipline.PRIORITY);
                        case BUFFERS -> station.withCapacity(station.servers() + 2, j > 0);
                        default -> station;
                    },
                    shape == Shape.PRIORITIES ? Law.of(mean, scv) : new Law.Lognormal(mean, scv),
                    shape == Shape.PATIENCE ? new Patience(new Law.Weibull(2 * mean, 0.5), false) : null);
        }
        int classes = shape == Shape.PRIORITIES ? 2 : 1;
        for (int r = 1; r <= classes; r++) {
            ClassBuilder customers = builder.customers("c" + r)
                    .priority(r)
                    .route(IntStream.range(0, size).mapToObj(j -> "s" + j).toList());
            if (shape == Shape.CLOSED) {
                customers.population((int) Math.round(10 * demand), "s0");
            } else {
                Law gap = shape == Shape.LAWS ? new Law.Lognormal(1 / demand, 2) : Law.of(classes / demand, 1);
                customers.arrivals("s0", new Arrivals(gap, Arrivals.Batch.SINGLE, null));
            }
        }
        return builder.build();
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void agreesWithSimulationWithinCalibratedRanges(Shape shape) {
        Method simulation = Methods.named("simulation", Options.of(Map.of("precision", 0.01)));
        int held = 0;
        for (int seed = 0; seed < 6; seed++) {
            Network network = line(shape, seed, 1, 0);
            Figure found = figure(auto(network, Outputs.NONE), Metric.MEAN_SOJOURN, null);
            Figure truth = figure(simulation.solve(network, Outputs.NONE), Metric.MEAN_SOJOURN, null);
            assertThat(found.kind()).isEqualTo(Kind.CALIBRATED);
            assertThat(found.value()).isCloseTo(truth.value(), withinPercentage(6));
            held += found.lower() <= truth.upper() && truth.lower() <= found.upper() ? 1 : 0;
        }
        assertThat(held).isGreaterThanOrEqualTo(5);
    }

    /** More demand never shortens the queues, and by no more than a hair does one more server cost anything. */
    @ParameterizedTest
    @EnumSource(Shape.class)
    void answersAreMonotoneInDemandAndServers(Shape shape) {
        boolean bounded = shape == Shape.BUFFERS || shape == Shape.CLOSED || shape == Shape.PATIENCE;
        for (int seed = 0; seed < 12; seed++) {
            List<Double> queues = new ArrayList<>();
            List<Double> merits = new ArrayList<>();
            for (int k = 0; k < 5; k++) {
                queues.add(auto(line(shape, seed, 0.7 + 0.1 * k, 0), Outputs.NONE)
                        .value(Metric.MEAN_QUEUE, Scope.NETWORK));
                Outcome outcome = auto(line(shape, seed, 1, k), Outputs.NONE);
                merits.add(
                        bounded
                                ? outcome.value(Metric.THROUGHPUT, Scope.NETWORK)
                                : 1 / outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK));
            }
            assertThat(queues).isSorted();
            for (int k = 1; k < merits.size(); k++) {
                assertThat(merits.get(k)).as("seed %d: %s", seed, merits).isGreaterThan(0.99 * merits.get(k - 1));
            }
        }
    }
}
