package orthant.engine.qnet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import orthant.engine.Methods;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** Compares qnet's mean sojourn with the simulator's, on random routes that visit 25 to 44 stations several times each. */
public final class FabErrors {
    private FabErrors() {}

    public static void main(String[] arguments) {
        Random random = new Random(1);
        Method simulation =
                Methods.named("simulation", Options.of(Map.of("precision", 0.02, "events", 1e7, "controls", false)));
        double[] errors = new double[25];
        for (int i = 0; i < errors.length; i++) {
            Network fab = fab(random);
            errors[i] = 100 * (sojourn(Methods.named("qnet"), fab) / sojourn(simulation, fab) - 1);
        }
        double[] sizes = Arrays.stream(errors).map(Math::abs).sorted().toArray();
        System.out.printf(
                "median %.1f%%, largest %.1f%%, %d of %d too low%n",
                sizes[sizes.length / 2],
                sizes[sizes.length - 1],
                Arrays.stream(errors).filter(error -> error < 0).count(),
                errors.length);
    }

    private static double sojourn(Method method, Network network) {
        return method.solve(network, Outputs.NONE).value(Metric.MEAN_SOJOURN, Scope.NETWORK);
    }

    /** Loads run from 0.4 to 0.92, and half of the stations break down. */
    private static Network fab(Random random) {
        int stations = 25 + random.nextInt(20);
        int[] at = new int[(int) (stations * (3 + 2.5 * random.nextDouble()))];
        double[] weights = new double[at.length];
        double[] totals = new double[stations];
        for (int i = 0; i < at.length; i++) {
            at[i] = random.nextInt(stations);
            weights[i] = 0.5 + random.nextDouble();
            totals[at[i]] += weights[i];
        }
        NetworkBuilder builder = Network.builder();
        double[] work = new double[stations];
        for (int j = 0; j < stations; j++) {
            Station station = Station.of("s" + j, List.of(1, 1, 2, 3, 5, 10).get(random.nextInt(6)));
            double load = 0.4 + 0.52 * random.nextDouble();
            if (random.nextBoolean()) {
                station = station.withBreakdowns(Law.of(46, 1), Law.of(4, 0.5));
            }
            work[j] = load * station.servers() * station.availability();
            if (totals[j] > 0) {
                builder.station(station, null, null);
            }
        }
        for (int i = 0; i < at.length; i++) {
            double scv = List.of(0.0, 0.1, 0.25).get(random.nextInt(3));
            builder.customers().step("v" + i, "s" + at[i], Law.of(work[at[i]] * weights[i] / totals[at[i]], scv), null);
        }
        return builder.customers()
                .route(IntStream.range(0, at.length).mapToObj(i -> "v" + i).toList())
                .arrivals("v0", Arrivals.of(1, random.nextInt(2)))
                .build();
    }
}
