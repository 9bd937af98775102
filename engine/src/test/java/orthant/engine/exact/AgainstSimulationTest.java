package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;
import static orthant.engine.exact.Models.patience;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.simulation.Simulation;

/** Whatever exact agrees to answer, among random models with every feature, must be what the simulator finds. */
class AgainstSimulationTest {
    private static final List<String> STATIONS = List.of("a", "b", "c");
    private static final Outputs OUTPUTS = new Outputs(List.of(1.5), List.of(), List.of(2.0));

    /** Five half-widths of a 95% interval are some ten standard errors: over 5,000 rows, a false alarm is negligible. */
    @Test
    void everyRowLiesNearTheSimulatedInterval() {
        Random random = new Random(7);
        Method simulation = Simulation.of(Options.of(Map.of("precision", 1e-4, "events", 400_000)));
        int compared = 0;
        for (int solved = 0; solved < 100; ) {
            Network network = network(random);
            Outcome exact = exact(network, OUTPUTS);
            if (exact.status() != Status.SOLVED
                    || IntStream.range(0, 3)
                            .anyMatch(j -> network.traffic().load(j) > 0.85
                                    && network.stations().get(j).capacity() == Station.UNLIMITED)) {
                continue;
            }
            solved++;
            for (Estimate row : simulation.solve(network, OUTPUTS).estimates()) {
                Optional<Figure> known = exact.find(row.metric(), row.scope(), row.point());
                if (known.isPresent()) {
                    compared++;
                    double width = Objects.requireNonNull(row.figure().upper())
                            - Objects.requireNonNull(row.figure().lower());
                    assertThat(known.get().value())
                            .as("model %d, %s at %s, %s", solved, row, network.stations(), network.steps())
                            .isCloseTo(row.value(), within(2.5 * width + 1e-9));
                }
            }
        }
        assertThat(compared).isGreaterThan(4_000);
    }

    private static Network network(Random random) {
        boolean closed = random.nextInt(12) == 0;
        NetworkBuilder builder = Network.builder();
        for (String name : STATIONS) {
            boolean impatient = !closed && random.nextInt(5) == 0;
            builder.station(station(name, random), law(random), impatient ? patience(2, random.nextBoolean()) : null);
        }
        for (int rank = random.nextInt(1, 3); rank >= 1; rank--) {
            ClassBuilder customers = builder.customers("c" + rank).priority(rank);
            List<String> route = random.ints(random.nextInt(1, 4), 0, 3)
                    .mapToObj(STATIONS::get)
                    .toList();
            customers.route(route);
            if (random.nextBoolean()) {
                customers.step(route.get(0), route.get(0), law(random), null);
            }
            if (closed) {
                customers.population(random.nextInt(1, 5), route.get(0));
            } else {
                Arrivals.Batch batch =
                        new Arrivals.Batch(List.of(1, random.nextInt(4) == 0 ? 3 : 1), List.of(0.6, 0.4));
                Law gap = Law.of(random.nextDouble(1.5, 4), random.nextInt(8) == 0 ? 0.5 : 1);
                customers.arrivals(route.get(0), new Arrivals(gap, batch, null));
            }
        }
        return builder.build();
    }

    private static Station station(String name, Random random) {
        int servers = random.nextInt(8) == 0 ? Station.UNLIMITED : Math.max(1, random.nextInt(4));
        Station station = Station.of(name, servers)
                .withDiscipline(List.of(Station.Discipline.values()).get(random.nextInt(4)));
        if (random.nextInt(5) == 0) {
            station = station.withCapacity(Math.min(servers, 3) + random.nextInt(3), false);
        }
        return random.nextInt(6) == 0 ? station.withBreakdowns(exponential(5), Law.of(1, 0.5)) : station;
    }

    private static Law law(Random random) {
        return Law.of(
                random.nextDouble(0.4, 1.2),
                List.of(1.0, 1.0, 1.0, 0.0, 0.5, 3.0).get(random.nextInt(6)));
    }
}
