package orthant.engine.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;

/** Models and readings that the tests of this package share. */
public final class Networks {
    private Networks() {}

    public static Outputs times(Double... times) {
        return new Outputs(List.of(times), List.of(), List.of());
    }

    public static Outcome solve(Model model, Outputs outputs, Map<String, ?> options) {
        return Methods.named("bounds", Options.of(options)).solve(model, outputs);
    }

    public static Figure cdf(Outcome outcome, Scope scope, double time) {
        assertThat(outcome.estimates()).as(outcome.message()).isNotEmpty();
        return outcome.find(Metric.SOJOURN_CDF, scope, time).orElseThrow();
    }

    public static void assertHolds(Figure figure, double truth, double error) {
        assertThat(truth).isBetween(figure.lower() - error, figure.upper() + error);
    }

    /** Returns single-server stations s0, s1, ... with these mean service times. */
    static NetworkBuilder stations(double... means) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < means.length; j++) {
            builder.station("s" + j, 1, Law.of(means[j], 1));
        }
        return builder;
    }

    /** Returns stations in series, with a share of the last one's output sent back to the first. */
    static Network line(double rate, double rework, double... means) {
        ClassBuilder customers = stations(means).customers().arrivals("s0", Arrivals.of(rate, 1));
        for (int j = 1; j < means.length; j++) {
            customers.routing("s" + (j - 1), "s" + j, 1);
        }
        return customers.routing("s" + (means.length - 1), "s0", rework).build();
    }

    /** Returns an open or closed network of single servers, pools and delays, with sparse random routes. */
    static Network random(Random random, int size, boolean closed, double highestLoad) {
        long seed = random.nextLong();
        double[] means = new double[size];
        Arrays.setAll(means, j -> 0.3 + random.nextDouble());
        Network draft = layOut(seed, means, closed);
        for (int j = 0; j < size && !closed; j++) {
            Station station = draft.stations().get(j);
            double work = highestLoad * (0.4 + 0.6 * random.nextDouble()) * (station.isDelay() ? 2 : station.servers());
            means[j] = work / Math.max(0.2, draft.traffic().stationFlow(j));
        }
        return layOut(seed, means, closed);
    }

    /** Returns two classes on random fixed routes, which may cross, part and return. No load is above the one given. */
    static Network routed(Random random, int size, double load) {
        List<List<String>> routes = IntStream.range(0, 2)
                .mapToObj(k -> random.ints(2 + random.nextInt(2), 0, size)
                        .mapToObj(j -> "s" + j)
                        .toList())
                .toList();
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < size; j++) {
            long visits = routes.stream()
                    .flatMap(List::stream)
                    .filter(("s" + j)::equals)
                    .count();
            builder.station("s" + j, random.nextInt(4) == 0 ? 2 : 1, Law.of(load / (double) Math.max(1, visits), 1));
        }
        for (int k = 0; k < routes.size(); k++) {
            builder.customers("c" + k)
                    .arrivals(routes.get(k).get(0), Arrivals.of(1, 1))
                    .route(routes.get(k));
        }
        return builder.build();
    }

    private static Network layOut(long seed, double[] means, boolean closed) {
        Random random = new Random(seed);
        NetworkBuilder builder = Network.builder();
        int[] pools = {1, 1, 1, 1, 2, 3, Station.UNLIMITED};
        for (int j = 0; j < means.length; j++) {
            builder.station("s" + j, pools[random.nextInt(pools.length)], Law.of(means[j], 1));
        }
        ClassBuilder customers = builder.customers();
        if (closed) {
            customers.population(1 + random.nextInt(6), "s0");
        } else {
            customers.arrivals("s0", Arrivals.of(1, 1));
        }
        for (int j = 0; j < means.length; j++) {
            int next = (j + 1) % means.length;
            int other = random.nextInt(means.length);
            double aside = other != next && random.nextInt(5) < 2 ? 0.15 + 0.25 * random.nextDouble() : 0;
            customers.routing("s" + j, "s" + other, aside);
            customers.routing(
                    "s" + j, "s" + next, closed ? 1 - aside : next == 0 ? 0.2 * random.nextInt(2) : 0.9 - aside);
            if (!closed && j > 0 && random.nextInt(4) == 0) {
                customers.arrivals("s" + j, Arrivals.of(0.4, 1));
            }
        }
        return customers.build();
    }
}
