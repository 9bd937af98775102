package orthant.engine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Station.Discipline;

/** Small, stable networks that combine features, from families that some analytic method is likely to cover. */
final class RandomModels {
    private final SplittableRandom random;
    private final double unit;
    /** Whether product-form stations are exponential and first come, first served, as {@code bounds} needs. */
    private final boolean markovian;

    private final NetworkBuilder builder = Network.builder();

    private RandomModels(long seed, double unit) {
        this.random = new SplittableRandom(seed);
        this.unit = unit;
        this.markovian = random.nextBoolean();
    }

    /** One seed gives the same system in every unit, which is the factor on all its times. */
    static Network network(int seed, double unit) {
        RandomModels models = new RandomModels(seed, unit);
        switch (seed % 5) {
            case 0 -> models.singleServer();
            case 1 -> models.pool();
            case 2 -> models.productForm();
            case 3 -> models.closed();
            default -> models.general();
        }
        return models.builder.build();
    }

    static Outputs outputs(double unit) {
        return new Outputs(List.of(0.7 * unit, 3.1 * unit), List.of(0.9), List.of(2.0));
    }

    /** One server with any laws, up to three classes, and perhaps priorities, batches or breakdowns. */
    private void singleServer() {
        Station station = Station.of("s", 1).withDiscipline(oneOf(List.of(Discipline.values())));
        if (station.discipline() != Discipline.SHARING && sometimes()) {
            station = station.withBreakdowns(exponential(20), anyLaw(2));
        }
        builder.station(station, exponential(1), null);
        int classes = 1 + random.nextInt(3);
        double load = random.nextDouble(0.3, 0.7);
        for (int c = 0; c < classes; c++) {
            double service = random.nextDouble(0.3, 1.5);
            Arrivals.Batch batch =
                    sometimes() ? new Arrivals.Batch(List.of(1, 3), List.of(0.7, 0.3)) : Arrivals.Batch.SINGLE;
            double gap = classes * service * batch.mean() / load;
            Law gaps = classes == 1 && sometimes() ? anyLaw(gap) : exponential(gap);
            builder.customers("c" + c)
                    .priority(c + 1)
                    .service("s", anyLaw(service))
                    .arrivals("s", new Arrivals(gaps, batch, null));
        }
    }

    /** A Markovian pool with a limit on its room, with patience, or with both, where it may then be overloaded. */
    private void pool() {
        int servers = 1 + random.nextInt(6);
        Station station = Station.of("s", servers);
        Patience patience = random.nextBoolean() ? new Patience(exponential(2), sometimes()) : null;
        if (patience == null || sometimes()) {
            station = station.withCapacity(servers + random.nextInt(5), false);
        }
        builder.station(station, exponential(1), patience)
                .customers()
                .arrivals("s", poisson(servers * random.nextDouble(0.5, 1.3)));
    }

    /** Open stations of the BCMP kinds, with feedback and up to two classes. */
    private void productForm() {
        int count = 2 + random.nextInt(2);
        IntStream.range(0, count).forEach(this::productFormStation);
        int classes = 1 + random.nextInt(2);
        for (int c = 0; c < classes; c++) {
            routeOnwards(builder.customers("c" + c).arrivals("s0", poisson(0.6 / classes)), count);
        }
    }

    /** Up to two closed classes on a ring of BCMP stations. */
    private void closed() {
        int count = 2 + random.nextInt(2);
        IntStream.range(0, count).forEach(this::productFormStation);
        for (int c = markovian ? 1 : 0; c < 2; c++) {
            builder.customers("c" + c)
                    .population(1 + random.nextInt(4), "s0")
                    .route(IntStream.range(0, count).mapToObj(j -> "s" + j).toList());
        }
    }

    /** Pools with any laws, feedback and perhaps breakdowns, which only an approximation covers. */
    private void general() {
        int count = 2 + random.nextInt(3);
        for (int j = 0; j < count; j++) {
            int servers = 1 + random.nextInt(3);
            Station station = Station.of("s" + j, servers);
            builder.station(
                    random.nextInt(6) == 0 ? station.withBreakdowns(exponential(30), exponential(2)) : station,
                    anyLaw(servers * random.nextDouble(0.5, 0.9)),
                    null);
        }
        routeOnwards(builder.customers().arrivals("s0", Arrivals.of(0.6 / unit, oneOf(List.of(0.5, 1.0, 2.0)))), count);
    }

    private void productFormStation(int j) {
        String name = "s" + j;
        double mean = random.nextDouble(0.4, 0.9);
        switch (markovian ? 2 + random.nextInt(3) : random.nextInt(4)) {
            case 0 -> builder.station(name, Station.UNLIMITED, anyLaw(2 * mean));
            case 1 -> builder.station(Station.of(name, 1).withDiscipline(Discipline.SHARING), anyLaw(mean), null);
            case 2 -> builder.station(name, 2, exponential(2 * mean));
            default -> builder.station(name, 1, exponential(mean));
        }
    }

    private void routeOnwards(ClassBuilder customers, int count) {
        for (int j = 0; j + 1 < count; j++) {
            customers.routing("s" + j, "s" + (j + 1), sometimes() ? 0.7 : 1);
        }
        if (sometimes()) {
            customers.routing("s" + (count - 1), "s" + random.nextInt(count), 0.2);
        }
    }

    private Arrivals poisson(double rate) {
        return Arrivals.of(rate / unit, 1);
    }

    private Law exponential(double mean) {
        return new Law.Exponential(mean * unit);
    }

    private Law anyLaw(double size) {
        double mean = size * unit;
        return oneOf(List.of(
                Law.of(mean, 0),
                Law.of(mean, 0.5),
                Law.of(mean, 1),
                Law.of(mean, 3),
                new Law.Lognormal(mean, 1.5),
                new Law.Weibull(mean, 2),
                new Law.Uniform(mean / 2, 1.5 * mean),
                new Law.Empirical(List.of(mean / 2, mean / 2, 2 * mean))));
    }

    private boolean sometimes() {
        return random.nextInt(3) == 0;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
