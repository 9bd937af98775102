package orthant.engine.timevarying;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** Random networks with a day of 24 hours, in minutes. The seed picks the family, in turn, and all else. */
public final class DailyNetworks {
    /** One pool, perhaps with patience; a pathway with feedback; a pool and a delay, with returns; a line of small pools. */
    enum Family {
        POOL,
        PATHWAY,
        RETURNS,
        LINE
    }

    static final int HOURS = 24;
    private static final double DAY = 1440;
    private static final double[] SCVS = {0.25, 0.5, 1, 2};

    private final SplittableRandom random;
    private final Family family;
    private final List<Double> factors;

    private DailyNetworks(int seed) {
        random = new SplittableRandom(seed);
        family = family(seed);
        double swing = random.nextDouble(0.25, 0.75);
        double second = random.nextDouble(0, 0.2);
        double peak = random.nextDouble(HOURS);
        double secondPeak = random.nextDouble(HOURS);
        factors = IntStream.range(0, HOURS)
                .mapToObj(hour -> 1
                        + swing * Math.cos(2 * Math.PI * (hour - peak) / HOURS)
                        + second * Math.cos(4 * Math.PI * (hour - secondPeak) / HOURS))
                .toList();
    }

    static Family family(int seed) {
        return Family.values()[seed % Family.values().length];
    }

    public static Network of(int seed) {
        return new DailyNetworks(seed).network();
    }

    /** Returns the seed's network with what real rosters add: servers who finish, and at a pool more agents, a varying service or a closed night. */
    static Network varied(int seed) {
        DailyNetworks draw = new DailyNetworks(seed);
        Network network = draw.network();
        SplittableRandom random = draw.random;
        boolean finishes = random.nextBoolean();
        boolean pool = draw.family == Family.POOL;
        boolean closes = pool && network.steps().get(0).patience() != null && random.nextBoolean();
        int scale = pool && random.nextInt(4) == 0 ? 3 : 1;
        double spare = pool && network.steps().get(0).patience() != null ? random.nextDouble(0.85, 1.05) : 1;
        IntPredicate open = hour -> !closes || hour >= 8;
        NetworkBuilder builder = network.toBuilder();
        for (Station station : network.stations()) {
            Station.Shifts shifts = station.shifts();
            if (shifts != null) {
                List<Integer> servers = IntStream.range(0, HOURS)
                        .mapToObj(hour -> open.test(hour)
                                ? (int) Math.ceil(
                                        spare * scale * shifts.servers().get(hour))
                                : 0)
                        .toList();
                builder.changeStation(
                        station.name(), old -> old.withShifts(new Station.Shifts(DAY, servers, finishes)));
            }
        }
        if (!pool) {
            return builder.build();
        }
        Step step = network.steps().get(0);
        NetworkBuilder alone =
                Network.builder().station(builder.build().stations().get(0), step.service(), step.patience());
        if (random.nextBoolean()) {
            alone.serviceProfile(
                    name(0),
                    new Arrivals.Profile(
                            DAY, random.doubles(HOURS, 0.85, 1.1).boxed().toList()));
        }
        List<Double> factors = IntStream.range(0, HOURS)
                .mapToObj(hour -> open.test(hour) ? scale * draw.factors.get(hour) : 0)
                .toList();
        return alone.customers()
                .arrivals(
                        name(0),
                        new Arrivals(
                                network.sources().get(0).arrivals().gap(),
                                Arrivals.Batch.SINGLE,
                                new Arrivals.Profile(DAY, factors)))
                .build();
    }

    private Network network() {
        int count = switch (family) {
            case POOL -> 1;
            case PATHWAY -> random.nextInt(3, 7);
            case RETURNS -> 2;
            case LINE -> random.nextInt(2, 5);
        };
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < count; j++) {
            boolean brief = family == Family.POOL || family == Family.LINE;
            double mean = brief ? random.nextDouble(2, 10) : random.nextDouble(5, 40);
            double scv = SCVS[random.nextInt(SCVS.length)];
            Law service = random.nextBoolean() ? Law.of(mean, scv) : new Law.Lognormal(mean, scv);
            Patience patience = family == Family.POOL && random.nextBoolean()
                    ? new Patience(new Law.Exponential(mean * random.nextDouble(0.5, 3)), false)
                    : null;
            builder.station(Station.of(name(j), Station.UNLIMITED), service, patience);
        }
        double rate = switch (family) {
            case POOL -> Math.exp(random.nextDouble(0, 2.3));
            case PATHWAY, RETURNS -> random.nextDouble(0.08, 0.5);
            case LINE -> random.nextDouble(0.15, 0.6);
        };
        ClassBuilder customers = builder.customers()
                .arrivals(
                        name(0),
                        new Arrivals(
                                new Law.Exponential(1 / rate),
                                Arrivals.Batch.SINGLE,
                                new Arrivals.Profile(DAY, factors)));
        route(customers, count);
        Network network = customers.build();
        for (int j = 0; j < (family == Family.RETURNS ? 1 : count); j++) {
            double offered = network.traffic().offered(j);
            network = network.withStation(name(j), station -> staffed(station, offered));
        }
        return network;
    }

    private void route(ClassBuilder customers, int count) {
        for (int j = 1; j < count; j++) {
            boolean all = family == Family.LINE || (family == Family.PATHWAY && j == 1);
            customers.routing(name(j - 1), name(j), all ? 1 : random.nextDouble(0.35, 0.7));
        }
        if (family == Family.RETURNS) {
            customers.routing(name(1), name(0), 1);
        } else if (family == Family.PATHWAY) {
            customers.routing(name(count - 1), name(1), random.nextDouble(0.5, 1));
        }
    }

    /** A roster follows the arrivals in blocks of 2 or 8 hours, or is level; so many peaks are overloaded. */
    private Station staffed(Station station, double offered) {
        double load = family == Family.POOL ? random.nextDouble(0.75, 0.98) : random.nextDouble(0.6, 0.96);
        int block = family == Family.POOL ? 2 : random.nextBoolean() ? 8 : HOURS;
        IntUnaryOperator servers = hour -> {
            int first = hour / block * block;
            double factor = factors.subList(first, first + block).stream()
                    .mapToDouble(one -> one / block)
                    .sum();
            return (int) Math.ceil(offered * factor / load);
        };
        return block == HOURS
                ? station.withServers(servers.applyAsInt(0))
                : station.withShifts(new Station.Shifts(
                        DAY, IntStream.range(0, HOURS).map(servers).boxed().toList()));
    }

    private static String name(int station) {
        return "s" + (station + 1);
    }
}
