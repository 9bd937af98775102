package orthant.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The random routes of one generated network, before it has loads and laws. Stations and steps are numbered from 0. */
final class RandomRoutes {
    /** A class's step at a station, its rate from outside, and its shares to other steps. */
    record Visit(int customerClass, int station, double outside, Map<Integer, Double> next) {}

    final List<Visit> visits = new ArrayList<>();
    private final Random random;
    private final int stations;

    RandomRoutes(Family family, int stations, Random random) {
        this.random = random;
        this.stations = stations;
        List<Family> plain = Family.PLAIN.subList(0, Family.PLAIN.indexOf(Family.MIXED));
        Family shape = family == Family.MIXED ? plain.get(random.nextInt(plain.size())) : family;
        switch (shape) {
            case LINE -> forward(0, 0);
            case BRANCHING -> forward(random.nextDouble(0.3, 1), 0);
            case REWORK -> forward(random.nextInt(3) == 0 ? 0.5 : 0, random.nextDouble(0.2, 0.6));
            case POOLS -> forward(random.nextDouble(), random.nextBoolean() ? 0 : 0.25);
            case REENTRANT -> reentrant();
            case CLASSES -> classes();
            default -> shop();
        }
    }

    private void forward(double branching, double rework) {
        boolean[] fed = new boolean[stations];
        boolean sideEntries = branching > 0 && random.nextBoolean();
        int surelyBack = rework > 0 ? random.nextInt(stations) : -1;
        for (int j = 0; j < stations; j++) {
            Map<Integer, Double> next = new TreeMap<>();
            double left = 1;
            if (j == surelyBack || random.nextDouble() < rework) {
                double back = random.nextDouble(0.05, 0.5);
                int furthest = random.nextInt(4) == 0 ? j : Math.min(j, 2);
                next.put(furthest == 0 || random.nextInt(5) == 0 ? j : j - 1 - random.nextInt(furthest), back);
                left -= back;
            }
            if (j + 1 < stations) {
                if (random.nextDouble() < branching) {
                    double aside = left * random.nextDouble(0.15, 0.7);
                    left -= aside;
                    if (j + 2 < stations && random.nextInt(6) > 0) {
                        next.put(random.nextInt(j + 2, stations), aside);
                    }
                }
                int on =
                        branching > 0 && fed[j + 1] && random.nextInt(3) == 0 ? random.nextInt(j + 1, stations) : j + 1;
                next.merge(on, left, Double::sum);
            }
            next.keySet().forEach(to -> fed[to] = true);
            boolean side = sideEntries && random.nextInt(5) == 0;
            visits.add(new Visit(0, j, j == 0 ? 1 : side ? random.nextDouble(0.1, 1) : 0, next));
        }
    }

    private void reentrant() {
        List<Integer> route =
                new ArrayList<>(IntStream.range(0, stations).boxed().toList());
        int again = 1 + random.nextInt(Math.min(stations + 1, 10));
        boolean inOrder = random.nextBoolean();
        int from = random.nextBoolean() ? 0 : random.nextInt(stations);
        for (int k = 0; k < again; k++) {
            if (inOrder) {
                route.add((from + k) % stations);
            } else {
                route.add(random.nextInt((route.size() + 1) / 2, route.size() + 1), random.nextInt(stations));
            }
        }
        addRoute(0, 1, route);
    }

    private void classes() {
        int count = random.nextInt(2, 5);
        boolean oneWay = random.nextBoolean();
        List<List<Integer>> routes =
                Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
        for (int j = 0; j < stations; j++) {
            int owner = random.nextInt(count);
            for (int r = 0; r < count; r++) {
                if (r == owner
                        || random.nextDouble() < 0.45
                        || (j == stations - 1 && routes.get(r).isEmpty())) {
                    routes.get(r).add(j);
                }
            }
        }
        for (int r = 0; r < count; r++) {
            if (!oneWay) {
                Collections.shuffle(routes.get(r), random);
            }
            addRoute(r, random.nextDouble(0.15, 1), routes.get(r));
        }
    }

    private void addRoute(int customerClass, double rate, List<Integer> route) {
        for (int k = 0; k < route.size(); k++) {
            Map<Integer, Double> next = k + 1 < route.size() ? Map.of(visits.size() + 1, 1.0) : Map.of();
            visits.add(new Visit(customerClass, route.get(k), k == 0 ? rate : 0, next));
        }
    }

    private void shop() {
        for (int j = 0; j < stations; j++) {
            double stays = random.nextDouble(0.5, 0.92);
            double[] weights = random.doubles(random.nextInt(1, 4), 0.2, 1).toArray();
            Map<Integer, Double> next = new TreeMap<>();
            for (int k = 0; k < weights.length; k++) {
                int to = k == 0 ? (j + 1) % stations : random.nextInt(stations);
                next.merge(to, stays * weights[k] / Arrays.stream(weights).sum(), Double::sum);
            }
            visits.add(new Visit(0, j, j == 0 ? 1 : random.nextInt(3) == 0 ? random.nextDouble(0.1, 1) : 0, next));
        }
    }
}
