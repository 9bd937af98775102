package orthant.engine.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** Checks auto's ranges against simulation on kinds of network that lie at or beyond the edge of its calibration. */
public final class Probe {
    private enum Shape {
        RING,
        MANY_CLASSES,
        RARE_CLASS,
        UNEVEN_CLASSES,
        CLASSES_AT_POOLS,
        CONSTANT_STREAMS,
        RARE_SLOW_BRANCH,
        SKEWED_SERVICES,
        UNIFORM_GAPS
    }

    /** A class's rate, and its visits with their relative lengths. */
    private record Route(double rate, List<Integer> stations, List<Double> lengths) {}

    private static final double[] SCVS = {0, 0.25, 0.5, 1, 2, 4};
    private static final Outputs QUANTILES = new Outputs(List.of(), List.of(0.5, 0.9, 0.99), List.of());

    private Probe() {}

    /** Takes the number of networks of each shape, and optionally the shapes. */
    public static void main(String[] args) {
        Method simulation = Methods.named("simulation", Options.of(Map.of("events", 2_000_000, "precision", 0.01)));
        for (Shape shape : Shape.values()) {
            if (args.length > 1 && !List.of(args).contains(shape.name())) {
                continue;
            }
            Map<String, List<Boolean>> held = new TreeMap<>();
            int ranged = 0;
            for (int seed = 0; seed < Integer.parseInt(args[0]); seed++) {
                Network network = network(shape, new Random(new SplittableRandom(seed).nextLong()));
                List<Estimate> rows = Methods.named("auto").solve(network, QUANTILES).estimates().stream()
                        .filter(row -> row.figure().kind() == Kind.CALIBRATED)
                        .filter(row -> row.point() != null || row.metric().equals(Metric.MEAN_WAIT))
                        .toList();
                if (!rows.isEmpty()) {
                    ranged++;
                    Outcome truth = simulation.solve(network, QUANTILES);
                    rows.forEach(row -> truth.find(row.metric(), row.scope(), row.point())
                            .ifPresent(real -> held.computeIfAbsent(
                                            row.point() == null ? "means" : "at " + row.point(),
                                            key -> new ArrayList<>())
                                    .add(holds(row.figure(), real))));
                }
            }
            System.out.print(shape + ": " + ranged + " with ranges");
            held.forEach((label, rows) -> System.out.print("; " + label + " " + held(rows)));
            System.out.println();
        }
    }

    private static boolean holds(Figure range, Figure real) {
        return Objects.requireNonNull(range.lower()) <= real.value()
                && real.value() <= Objects.requireNonNull(range.upper());
    }

    private static String held(List<Boolean> rows) {
        return "%d%% of %d".formatted(Math.round(100.0 * Collections.frequency(rows, true) / rows.size()), rows.size());
    }

    private static Network network(Shape shape, Random random) {
        int size = random.nextInt(2, 6);
        List<Route> routes = routes(shape, size, random);
        double[] work = new double[size];
        routes.forEach(route -> IntStream.range(0, route.stations().size())
                .forEach(k -> work[route.stations().get(k)] +=
                        route.rate() * route.lengths().get(k)));
        int[] servers =
                random.ints(size, 1, shape == Shape.CLASSES_AT_POOLS ? 12 : 2).toArray();
        double[] loads = random.doubles(size, 0.5, 0.88).toArray();
        NetworkBuilder builder = Network.builder();
        IntStream.range(0, size).forEach(j -> builder.station("s" + j, servers[j], Law.of(1, 1)));
        DoubleFunction<Law> usual = mean -> Law.of(mean, SCVS[random.nextInt(SCVS.length)]);
        DoubleFunction<Law> services = switch (shape) {
            case CONSTANT_STREAMS -> mean -> Law.of(mean, 0);
            case SKEWED_SERVICES -> mean -> new Law.Lognormal(mean, random.nextDouble(1, 2));
            default -> usual;
        };
        DoubleFunction<Law> gaps = switch (shape) {
            case CONSTANT_STREAMS -> mean -> Law.of(mean, random.nextBoolean() ? 0 : 0.01);
            case UNIFORM_GAPS -> mean -> new Law.Uniform(0, 2 * mean);
            default -> usual;
        };
        for (int r = 0; r < routes.size(); r++) {
            Route route = routes.get(r);
            ClassBuilder customers = builder.customers("c" + r)
                    .arrivals("v0", new Arrivals(gaps.apply(1 / route.rate()), Arrivals.Batch.SINGLE, null));
            for (int k = 0; k < route.stations().size(); k++) {
                int j = route.stations().get(k);
                double mean = route.lengths().get(k) * loads[j] * servers[j] / work[j];
                customers.step("v" + k, "s" + j, services.apply(mean), null);
                if (k > 0) {
                    customers.routing("v" + (k - 1), "v" + k, 1);
                }
            }
            if (shape == Shape.RARE_SLOW_BRANCH) {
                double share = Math.exp(-random.nextDouble(2.5, 5.5));
                builder.station("rare", 1, usual.apply(0.6 / share));
                customers.routing("v" + (route.stations().size() - 1), "rare", share);
            }
        }
        return builder.build();
    }

    private static List<Route> routes(Shape shape, int size, Random random) {
        List<Route> routes = new ArrayList<>();
        if (shape == Shape.RING) {
            double ratio = random.nextDouble(2, 13);
            boolean twice = random.nextBoolean();
            for (int j = 0; j < size; j++) {
                routes.add(
                        twice
                                ? new Route(1, List.of(j, j, (j + 1) % size), List.of(1.0, 1.0, ratio))
                                : new Route(1, List.of(j, (j + 1) % size), List.of(1.0, ratio)));
            }
            return routes;
        }
        int classes = switch (shape) {
            case MANY_CLASSES -> random.nextInt(5, 13);
            case RARE_SLOW_BRANCH, SKEWED_SERVICES -> 1;
            default -> random.nextInt(2, 4);
        };
        for (int r = 0; r < classes; r++) {
            List<Integer> stations =
                    new ArrayList<>(IntStream.range(0, size).boxed().toList());
            Collections.shuffle(stations, random);
            boolean odd = r == 1 && (shape == Shape.RARE_CLASS || shape == Shape.UNEVEN_CLASSES);
            double length = odd ? random.nextDouble(4, 9) : 1;
            double rate = random.nextDouble(0.3, 1) / (!odd ? 1 : shape == Shape.RARE_CLASS ? 40 : length);
            routes.add(new Route(
                    classes == 1 ? 1 : rate,
                    stations,
                    random.doubles(size, 0.8 * length, 1.2 * length).boxed().toList()));
        }
        return routes;
    }
}
