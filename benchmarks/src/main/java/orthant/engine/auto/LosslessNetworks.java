package orthant.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** Draws open networks that lose nobody, with priorities, laws of any shape, breakdowns or long routes. */
final class LosslessNetworks {
    private static final int[] SMALL_POOLS = {1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 4, 5, 5, 6, 8, 8, 10, 16};

    private LosslessNetworks() {}

    static Network priorities(int number, Random random) {
        int stations = random.nextInt(10) == 0 ? random.nextInt(1, 10) : random.nextInt(2, 6);
        int classes = random.nextInt(10) == 0 ? 5 : random.nextInt(2, 5);
        int layout = random.nextInt(10);
        List<RandomRoutes.Visit> visits = layout < 7
                ? skipping(stations, classes, random)
                : layout < 8
                        ? new RandomRoutes(Family.CLASSES, stations, random).visits
                        : copies(new RandomRoutes(Family.POOLS, stations, random).visits, classes, random);
        boolean large = random.nextInt(10) == 0;
        Blueprint plan =
                new Blueprint(number, visits, stations, j -> large ? largePool(100, random) : smallPool(random));
        visits.forEach(visit -> plan.priorities.put(visit.customerClass(), visit.customerClass() + 1));
        int surely = random.nextInt(stations);
        for (int j = 0; j < stations; j++) {
            if (j == surely || random.nextInt(4) > 0) {
                plan.stations[j] = plan.stations[j].withDiscipline(
                        random.nextInt(3) == 0 ? Station.Discipline.PREEMPTIVE : Station.Discipline.PRIORITY);
            }
        }
        plan.vary(random.nextDouble(0, 1.3), random);
        load(plan, random);
        boolean anyLaw = random.nextInt(4) == 0;
        boolean poisson = random.nextInt(4) > 0;
        return plan.build(
                k -> anyLaw ? RandomLaws.any(plan.means[k], 3, random) : RandomLaws.usual(plan.means[k], 3, random),
                rate -> poisson ? Arrivals.of(rate, 1) : single(RandomLaws.usual(1 / rate, 4, random)));
    }

    /** Classes that go the same way, each past some stations. */
    private static List<RandomRoutes.Visit> skipping(int stations, int classes, Random random) {
        List<RandomRoutes.Visit> visits = new ArrayList<>();
        boolean oneDoor = random.nextInt(4) > 0;
        for (int r = 0; r < classes; r++) {
            boolean everywhere = r == 0 && random.nextBoolean();
            int door = oneDoor ? 0 : random.nextInt(stations);
            List<Integer> route = Blueprint.inOrder(stations).stream()
                    .filter(j -> j == door || everywhere || random.nextInt(10) < 7)
                    .toList();
            visits.addAll(Blueprint.route(r, share(random), route, visits.size()));
        }
        return visits;
    }

    /** Classes that all follow one routing. */
    private static List<RandomRoutes.Visit> copies(List<RandomRoutes.Visit> routing, int classes, Random random) {
        List<RandomRoutes.Visit> visits = new ArrayList<>();
        for (int r = 0; r < classes; r++) {
            visits.addAll(copy(routing, r, share(random), visits.size()));
        }
        return visits;
    }

    private static List<RandomRoutes.Visit> copy(
            List<RandomRoutes.Visit> routing, int customerClass, double rate, int offset) {
        return routing.stream()
                .map(visit -> {
                    Map<Integer, Double> next = new TreeMap<>();
                    visit.next().forEach((to, share) -> next.put(to + offset, share));
                    return new RandomRoutes.Visit(customerClass, visit.station(), rate * visit.outside(), next);
                })
                .toList();
    }

    private static double share(Random random) {
        return random.nextInt(6) == 0 ? RandomLaws.logUniform(0.03, 0.3, random) : random.nextDouble(0.15, 1);
    }

    static Network shapes(int number, Random random) {
        int stations = random.nextInt(12) == 0 ? random.nextInt(1, 15) : random.nextInt(2, 9);
        int layout = random.nextInt(10);
        List<RandomRoutes.Visit> visits = layout < 5
                ? loop(stations, random)
                : layout < 8
                        ? new RandomRoutes(Family.MIXED, stations, random).visits
                        : skipping(stations, random.nextInt(2, 7), random);
        boolean large = random.nextInt(8) == 0;
        Blueprint plan = new Blueprint(
                number,
                visits,
                stations,
                j -> j > 0 && random.nextInt(40) == 0
                        ? Station.UNLIMITED
                        : large ? largePool(500, random) : smallPool(random));
        plan.vary(random.nextDouble(0, 1), random);
        if (layout >= 8) {
            double[] slowness = random.doubles(6, 0, random.nextDouble(0.5, 3))
                    .map(StrictMath::exp)
                    .toArray();
            Arrays.setAll(
                    plan.means, k -> plan.means[k] * slowness[visits.get(k).customerClass()]);
        }
        load(plan, random);
        boolean batches = random.nextInt(7) == 0;
        return plan.build(k -> RandomLaws.any(plan.means[k], 4, random), rate -> {
            Arrivals.Batch batch = batches ? batch(random) : Arrivals.Batch.SINGLE;
            double gap = batch.mean() / rate;
            return new Arrivals(random.nextInt(5) == 0 ? Law.of(gap, 1) : RandomLaws.any(gap, 4, random), batch, null);
        });
    }

    /** A line, whose last station may send some back. */
    private static List<RandomRoutes.Visit> loop(int stations, Random random) {
        List<RandomRoutes.Visit> visits = Blueprint.route(0, 1, Blueprint.inOrder(stations), 0);
        if (random.nextBoolean()) {
            visits.get(stations - 1)
                    .next()
                    .put(random.nextInt(3) > 0 ? 0 : random.nextInt(stations), random.nextDouble(0.05, 0.35));
        }
        return visits;
    }

    private static Arrivals.Batch batch(Random random) {
        int size = (int) RandomLaws.logUniform(2, 11, random);
        double chance = Math.rint(random.nextDouble(1, 9)) / 10;
        return random.nextBoolean()
                ? new Arrivals.Batch(List.of(size), List.of(1.0))
                : new Arrivals.Batch(List.of(random.nextInt(1, size), size), List.of(1 - chance, chance));
    }

    static Network failures(int number, Random random) {
        int stations = random.nextInt(1, 10);
        List<RandomRoutes.Visit> visits =
                random.nextBoolean() ? loop(stations, random) : new RandomRoutes(Family.MIXED, stations, random).visits;
        Blueprint plan = new Blueprint(number, visits, stations, j -> smallPool(random));
        int surely = random.nextInt(stations);
        for (int j = 0; j < stations; j++) {
            if (j == surely || random.nextBoolean()) {
                double repair = plan.stations[j].servers() * RandomLaws.logUniform(0.2, 8, random);
                plan.stations[j] = failing(plan.stations[j], repair, random);
            }
        }
        plan.vary(random.nextDouble(0, 1), random);
        load(plan, random);
        return plan.build(
                k -> RandomLaws.usual(plan.means[k], 1, random), rate -> single(RandomLaws.usual(1 / rate, 2, random)));
    }

    static Station failing(Station station, double repair, Random random) {
        double availability = random.nextDouble(0.85, 0.98);
        return station.withBreakdowns(
                Law.of(repair * availability / (1 - availability), 1), Law.of(repair, random.nextInt(1, 5) / 4.0));
    }

    /** Products on long routes; the first may have hot lots, on the same route with the same times. */
    static Network fab(int number, Random random) {
        int stations = random.nextInt(12) == 0 ? random.nextInt(50, 101) : random.nextInt(10, 50);
        int products = random.nextInt(4) == 0 ? random.nextInt(2, 4) : 1;
        double steps = stations * (random.nextInt(8) == 0 ? random.nextDouble(7, 14) : random.nextDouble(2, 7));
        List<RandomRoutes.Visit> visits = new ArrayList<>();
        for (int r = 0; r < products; r++) {
            List<Integer> route = new ArrayList<>(Blueprint.inOrder(stations));
            random.ints((int) steps - stations, 0, stations).forEach(route::add);
            Collections.shuffle(route, random);
            visits.addAll(Blueprint.route(r, 1.0 / products, route, visits.size()));
        }
        int ordinary = visits.size();
        if (random.nextInt(3) == 0) {
            visits.addAll(
                    copy(visits.subList(0, (int) steps), products, RandomLaws.logUniform(0.03, 0.3, random), ordinary));
        }
        boolean large = random.nextInt(6) == 0;
        Blueprint plan =
                new Blueprint(number, visits, stations, j -> large ? largePool(40, random) : smallPool(random));
        double repair = RandomLaws.logUniform(1, 8, random);
        double failing = random.nextInt(8) == 0 ? 0 : random.nextDouble(0.3, 0.9);
        for (int j = 0; j < stations; j++) {
            if (random.nextDouble() < failing) {
                plan.stations[j] = failing(plan.stations[j], repair * RandomLaws.logUniform(0.6, 1.6, random), random);
            }
            if (visits.size() > ordinary) {
                plan.stations[j] = plan.stations[j].withDiscipline(Station.Discipline.PRIORITY);
                plan.priorities.put(products, 1);
            }
        }
        plan.vary(random.nextDouble(0.2, 1.1), random);
        System.arraycopy(plan.means, 0, plan.means, ordinary, visits.size() - ordinary);
        double top = random.nextDouble(0.8, 0.95);
        double usual = random.nextDouble(0.75, top);
        double bottom = random.nextDouble(0.25, 0.55);
        plan.load(j -> j == 0 ? top : random.nextDouble(bottom, usual));
        double mostScv = random.nextInt(4) == 0 ? 1 : 0.3;
        return plan.build(
                k -> RandomLaws.usual(plan.means[k], mostScv, random),
                rate -> Arrivals.of(
                        rate,
                        products == 1 && visits.size() == ordinary
                                ? random.nextInt(3) / 2.0
                                : random.nextInt(1, 5) / 4.0));
    }

    private static void load(Blueprint plan, Random random) {
        double top = random.nextInt(8) == 0 ? random.nextDouble(0.35, 0.7) : random.nextDouble(0.7, 0.95);
        double bottom = top * random.nextDouble(0.5, 0.85);
        int bottleneck = random.nextInt(plan.stations.length);
        plan.load(j -> {
            double load = j == bottleneck
                    ? top
                    : random.nextInt(25) == 0 ? random.nextDouble(0.02, bottom) : random.nextDouble(bottom, top);
            // A large pool has waits only when nearly full.
            return plan.stations[j].isDelay()
                    ? load
                    : Math.min(0.969, 1 - (1 - load) / Math.sqrt(Math.max(1, plan.stations[j].servers() / 16.0)));
        });
    }

    static int smallPool(Random random) {
        return SMALL_POOLS[random.nextInt(SMALL_POOLS.length)];
    }

    static int largePool(int most, Random random) {
        return (int) RandomLaws.logUniform(2, most + 1, random);
    }

    static Arrivals single(Law gap) {
        return new Arrivals(gap, Arrivals.Batch.SINGLE, null);
    }
}
