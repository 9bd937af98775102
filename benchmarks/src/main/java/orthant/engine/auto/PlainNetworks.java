package orthant.engine.auto;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.model.Traffic;
import orthant.engine.text.Words;

/** Draws open first-come, first-served networks. */
final class PlainNetworks {

    private static final double[] USUAL_SCVS = {0, 0, 0.25, 0.25, 0.5, 0.5, 1, 1, 1, 2, 2, 2, 4, 4, 8};
    private static final int[] POOL_SIZES = {1, 1, 2, 2, 2, 3, 3, 3, 4, 5, 5, 6, 8, 10, 10, 15, 25, 50};

    private PlainNetworks() {}

    static Network draw(Family family, int number, Random random) {
        double size = random.nextDouble();
        int stations = size < 0.03 ? 1 : size < 0.85 ? random.nextInt(2, 9) : random.nextInt(9, 21);
        RandomRoutes layout = new RandomRoutes(family, stations, random);
        int[] servers = new int[stations];
        Arrays.setAll(servers, j -> servers(family, j, random));
        double[] means = means(layout, servers, random);
        // Random streams derive from the names of steps, so networks with the same names would share their noise.
        String prefix = "v" + number + "_";
        double mostScv = random.nextInt(6) == 0 ? 1 : 8;
        boolean anyLaw = family == Family.MIXED;
        return build(layout, servers, means, prefix, mean -> law(mean, scv(mostScv, random), anyLaw, random));
    }

    private static int servers(Family family, int station, Random random) {
        if (family == Family.MIXED && station > 0 && random.nextInt(7) == 0) {
            return Station.UNLIMITED;
        }
        boolean pool = family == Family.POOLS || (family == Family.MIXED && random.nextBoolean());
        return pool ? POOL_SIZES[random.nextInt(POOL_SIZES.length)] : 1;
    }

    /** Draws each station's load, and shares it out unevenly among the steps there. */
    private static double[] means(RandomRoutes layout, int[] servers, Random random) {
        double unevenness = random.nextDouble(0, 1.3);
        double[] means = random.doubles(layout.visits.size(), -unevenness, unevenness)
                .map(StrictMath::exp)
                .toArray();
        Traffic traffic =
                build(layout, servers, means, "v", mean -> Law.of(mean, 1)).traffic();
        double top = random.nextInt(6) == 0 ? random.nextDouble(0.3, 0.75) : random.nextDouble(0.75, 0.97 - 1e-3);
        double bottom = random.nextInt(5) == 0 ? top - 0.1 : Math.min(top - 0.01, random.nextDouble(0.3, 0.55));
        int bottleneck = random.nextInt(servers.length);
        double[] busy = new double[servers.length];
        for (int j = 0; j < busy.length; j++) {
            double other = random.nextInt(16) == 0 ? random.nextDouble(0.01, 0.3) : random.nextDouble(bottom, top);
            busy[j] = servers[j] == Station.UNLIMITED
                    ? StrictMath.exp(random.nextDouble(-1, 4.5))
                    : servers[j] * (j == bottleneck ? top : other);
        }
        for (int k = 0; k < means.length; k++) {
            int j = layout.visits.get(k).station();
            means[k] = traffic.offered(j) == 0 ? 1 : means[k] * busy[j] / traffic.offered(j);
        }
        return means;
    }

    private static double scv(double most, Random random) {
        double scv = random.nextBoolean()
                ? USUAL_SCVS[random.nextInt(USUAL_SCVS.length)]
                : Math.rint(100 * (StrictMath.exp(random.nextDouble(0, 3.49)) - 1) / 4) / 100;
        return scv <= most ? scv : scv(most, random);
    }

    private static Law law(double mean, double scv, boolean anyLaw, Random random) {
        double rounded = Double.parseDouble(Words.number(mean, 5));
        if (!anyLaw || scv == 0 || scv > 2) {
            return Law.of(rounded, scv);
        }
        double half = rounded * Math.sqrt(3 * scv);
        return switch (random.nextInt(4)) {
            case 0, 1 -> new Law.Lognormal(rounded, scv);
            case 2 -> half < rounded ? new Law.Uniform(rounded - half, rounded + half) : new Law.Weibull(rounded, scv);
            default -> Law.of(rounded, scv);
        };
    }

    private static Network build(
            RandomRoutes layout, int[] servers, double[] means, String prefix, Function<Double, Law> laws) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < servers.length; j++) {
            builder.station(Station.of("s" + j, servers[j]), null, null);
        }
        boolean named = layout.visits.stream().anyMatch(visit -> visit.customerClass() > 0);
        for (int k = 0; k < means.length; k++) {
            RandomRoutes.Visit visit = layout.visits.get(k);
            ClassBuilder customers = named ? builder.customers("c" + visit.customerClass()) : builder.customers();
            String step = prefix + k;
            customers.step(step, "s" + visit.station(), laws.apply(means[k]), null);
            if (visit.outside() > 0) {
                customers.arrivals(step, new Arrivals(laws.apply(1 / visit.outside()), Arrivals.Batch.SINGLE, null));
            }
            visit.next().forEach((to, share) -> customers.routing(step, prefix + to, share));
        }
        return builder.build();
    }
}
