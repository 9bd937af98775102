package orthant.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Draws networks whose queues cannot grow without end: for lack of room, of customers or of patience. */
final class BoundedNetworks {
    private BoundedNetworks() {}

    /** A line with blocking. Its first station turns customers away, is never starved, or has unlimited room. */
    static Network line(int number, Random random) {
        int stations = random.nextInt(8) == 0 ? random.nextInt(9, 16) : random.nextInt(2, 9);
        int mostServers = random.nextInt(5) == 0 ? 1 : random.nextInt(8) == 0 ? 12 : 3;
        int mostPlaces = random.nextInt(8) == 0 ? 30 : random.nextInt(6) == 0 ? 2 : 7;
        int entry = random.nextInt(12);
        boolean saturated = entry < 3;
        boolean lossless = entry == 3;
        boolean fails = random.nextInt(8) == 0;
        Blueprint plan = new Blueprint(
                number,
                Blueprint.route(0, 1, Blueprint.inOrder(stations), 0),
                stations,
                j -> random.nextInt(1, mostServers + 1));
        for (int j = 0; j < stations; j++) {
            Station station = plan.stations[j];
            if (fails && random.nextBoolean()) {
                station = LosslessNetworks.failing(
                        station, station.servers() * RandomLaws.logUniform(0.5, 8, random), random);
            }
            plan.stations[j] = j == 0 && (saturated || lossless)
                    ? station
                    : station.withCapacity(station.servers() + random.nextInt(mostPlaces + 1), j > 0);
        }
        double top = lossless
                ? random.nextDouble(0.35, 0.7)
                : random.nextInt(8) == 0 ? random.nextDouble(0.5, 0.8) : random.nextDouble(0.8, 1.45);
        double bottom = top * random.nextDouble(0.45, 0.99);
        plan.load(j -> random.nextDouble(bottom, top));
        boolean anyLaw = random.nextInt(5) == 0;
        double mostScv = random.nextInt(4) == 0 ? 1 : random.nextInt(4) == 0 ? 3 : 2;
        return plan.build(
                k -> anyLaw
                        ? RandomLaws.any(plan.means[k], mostScv, random)
                        : RandomLaws.usual(plan.means[k], mostScv, random),
                rate -> saturated ? Arrivals.SATURATED : stream(rate, random));
    }

    private static Arrivals stream(double rate, Random random) {
        return random.nextInt(4) > 0
                ? Arrivals.of(rate, 1)
                : LosslessNetworks.single(RandomLaws.usual(1 / rate, 3, random));
    }

    /** One closed class on a loop or any other routing, perhaps with a pure delay, breakdowns or an open class. */
    static Network closed(int number, Random random) {
        int stations = random.nextInt(8) == 0 ? random.nextInt(9, 21) : random.nextInt(2, 9);
        List<RandomRoutes.Visit> visits = cycle(stations, random);
        boolean mixed = random.nextInt(6) == 0;
        if (mixed) {
            List<Integer> route = Blueprint.inOrder(stations).stream()
                    .filter(j -> j == 1 || random.nextBoolean())
                    .toList();
            visits.addAll(Blueprint.route(1, random.nextDouble(0.1, 0.7), route, visits.size()));
        }
        boolean thinks = random.nextInt(5) == 0;
        int mostServers = random.nextInt(5) == 0 ? 1 : random.nextInt(8) == 0 ? 16 : 4;
        Blueprint plan = new Blueprint(
                number,
                visits,
                stations,
                j -> j == 0 && thinks ? Station.UNLIMITED : (int) RandomLaws.logUniform(1, mostServers + 0.99, random));
        boolean fails = random.nextInt(10) == 0;
        for (int j = 1; j < stations && fails; j += 2) {
            plan.stations[j] =
                    LosslessNetworks.failing(plan.stations[j], RandomLaws.logUniform(0.5, 8, random), random);
        }
        plan.population = 1;
        plan.vary(random.nextDouble(0, 0.8), random);
        double bottom = random.nextDouble(0.25, 0.95);
        plan.load(j -> j == 0 && thinks ? RandomLaws.logUniform(0.2, 8, random) : random.nextDouble(bottom, 1));
        int places = Arrays.stream(plan.stations)
                .mapToInt(station -> station.isDelay() ? 10 : station.servers())
                .sum();
        plan.population = Math.max(2, (int)
                Math.rint(places * RandomLaws.logUniform(0.35, random.nextInt(5) == 0 ? 10 : 3.5, random)));
        boolean anyLaw = random.nextInt(5) == 0;
        return plan.build(
                k -> anyLaw ? RandomLaws.any(plan.means[k], 4, random) : RandomLaws.usual(plan.means[k], 4, random),
                rate -> Arrivals.of(rate, 1));
    }

    /** Turns an open routing into a cycle: whoever would leave starts again. */
    private static List<RandomRoutes.Visit> cycle(int stations, Random random) {
        int layout = random.nextInt(10);
        List<RandomRoutes.Visit> open = layout < 6
                ? Blueprint.route(0, 1, Blueprint.inOrder(stations), 0)
                : new RandomRoutes(
                                List.of(Family.BRANCHING, Family.REWORK, Family.REENTRANT, Family.SHOP)
                                        .get(layout - 6),
                                stations,
                                random)
                        .visits;
        if (layout < 3) {
            open.get(stations - 1)
                    .next()
                    .put(layout > 0 ? 1 : random.nextInt(1, stations), random.nextDouble(0.05, 0.4));
        }
        List<RandomRoutes.Visit> visits = new ArrayList<>();
        for (RandomRoutes.Visit visit : open) {
            Map<Integer, Double> next = new TreeMap<>(visit.next());
            double leaving =
                    1 - next.values().stream().mapToDouble(share -> share).sum();
            if (leaving > 1e-9) {
                next.merge(0, leaving, Double::sum);
            }
            visits.add(new RandomRoutes.Visit(0, visit.station(), 0, next));
        }
        return visits;
    }

    /** One class at stations with patience of any law, or with little room, or both. */
    static Network losses(int number, Random random) {
        int stations = random.nextInt(3) == 0 ? 1 : random.nextInt(2, 7);
        Family layout = List.of(Family.LINE, Family.BRANCHING, Family.REWORK).get(random.nextInt(3));
        boolean large = random.nextInt(3) == 0;
        Blueprint plan = new Blueprint(
                number,
                new RandomRoutes(layout, stations, random).visits,
                stations,
                j -> large ? LosslessNetworks.largePool(300, random) : LosslessNetworks.smallPool(random));
        int surely = random.nextInt(stations);
        boolean impatient = random.nextInt(3) > 0;
        boolean[] loses = new boolean[stations];
        IntStream.range(0, stations).forEach(j -> loses[j] = j == surely || random.nextInt(3) > 0);
        plan.load(j -> loses[j]
                ? 1 + random.nextDouble(-0.5, 0.45) / Math.pow(plan.stations[j].servers(), 0.2)
                : random.nextDouble(0.4, 0.85));
        for (int j = 0; j < stations; j++) {
            Station station = plan.stations[j];
            if (loses[j] && impatient) {
                plan.patience.put(
                        j,
                        new Patience(
                                RandomLaws.any(plan.means[j] * RandomLaws.logUniform(0.15, 10, random), 3, random),
                                false));
            }
            if (loses[j] && (!impatient || random.nextInt(6) == 0)) {
                int places = (int) RandomLaws.logUniform(1, 16 * Math.sqrt(station.servers()), random) - 1;
                plan.stations[j] = station.withCapacity(station.servers() + Math.max(places, impatient ? 1 : 0), false);
            }
        }
        boolean anyLaw = random.nextBoolean();
        return plan.build(
                k -> anyLaw ? RandomLaws.any(plan.means[k], 3, random) : RandomLaws.usual(plan.means[k], 3, random),
                rate -> stream(rate, random));
    }
}
