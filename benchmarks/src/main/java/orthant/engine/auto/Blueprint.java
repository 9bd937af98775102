package orthant.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** A generated network while it is being drawn: routes and stations first, then loads, and last the laws. */
final class Blueprint {
    final List<RandomRoutes.Visit> visits;
    final Station[] stations;

    /** Each step's mean service; only the ratios at a station last, once it is {@link #load loaded}. */
    final double[] means;

    final Map<Integer, Patience> patience = new TreeMap<>();
    final Map<Integer, Integer> priorities = new TreeMap<>();

    /** The customers of class 0, where it is closed. They start at step 0. */
    int population;

    private final String prefix;

    Blueprint(int number, List<RandomRoutes.Visit> visits, int stations, IntUnaryOperator servers) {
        this.visits = visits;
        this.stations = new Station[stations];
        Arrays.setAll(this.stations, j -> Station.of("s" + j, servers.applyAsInt(j)));
        means = new double[visits.size()];
        Arrays.fill(means, 1);
        // Random streams derive from the names of steps, so networks with the same names would share their noise.
        prefix = "v" + number + "_";
    }

    /** Returns a route through these stations in turn, whose first step is to have this index. */
    static List<RandomRoutes.Visit> route(int customerClass, double rate, List<Integer> stations, int first) {
        return IntStream.range(0, stations.size())
                .mapToObj(k -> new RandomRoutes.Visit(
                        customerClass,
                        stations.get(k),
                        k == 0 ? rate : 0,
                        new TreeMap<>(k + 1 < stations.size() ? Map.of(first + k + 1, 1.0) : Map.of())))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    static List<Integer> inOrder(int stations) {
        return IntStream.range(0, stations).boxed().toList();
    }

    /** Makes the steps' times unlike, by factors whose logarithms are at most so large. */
    void vary(double unevenness, Random random) {
        Arrays.setAll(means, k -> means[k] * StrictMath.exp(unevenness * random.nextDouble(-1, 1)));
    }

    /** Scales the times so that each station has its load, counting a closed class at one cycle in a unit of time. */
    void load(IntToDoubleFunction loads) {
        Network network = build(k -> Law.of(means[k], 1), rate -> Arrivals.of(rate, 1));
        double[] offered = new double[stations.length];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            double flow = network.classes().get(step.customerClass()).isClosed()
                    ? network.traffic().visits(s)
                    : network.traffic().flow(s);
            offered[step.station()] += flow * step.service().mean() / stations[step.station()].availability();
        }
        double[] busy = new double[stations.length];
        Arrays.setAll(busy, j -> loads.applyAsDouble(j) * (stations[j].isDelay() ? 5 : stations[j].servers()));
        for (int k = 0; k < means.length; k++) {
            int j = visits.get(k).station();
            means[k] = offered[j] == 0 ? 1 : means[k] * busy[j] / offered[j];
        }
    }

    /** Takes each step's law by its index, and each stream by its rate. */
    Network build(IntFunction<Law> laws, DoubleFunction<Arrivals> streams) {
        NetworkBuilder builder = Network.builder();
        Arrays.stream(stations).forEach(station -> builder.station(station, null, null));
        boolean named = visits.stream().anyMatch(visit -> visit.customerClass() > 0);
        IntFunction<ClassBuilder> classes = r -> named ? builder.customers("c" + r) : builder.customers();
        for (int k = 0; k < means.length; k++) {
            RandomRoutes.Visit visit = visits.get(k);
            ClassBuilder customers = classes.apply(visit.customerClass());
            String step = prefix + k;
            customers.step(step, "s" + visit.station(), laws.apply(k), patience.get(k));
            if (visit.outside() > 0) {
                customers.arrivals(step, streams.apply(visit.outside()));
            }
            visit.next().forEach((to, share) -> customers.routing(step, prefix + to, share));
        }
        priorities.forEach((r, rank) -> classes.apply(r).priority(rank));
        if (population > 0) {
            classes.apply(0).population(population, prefix + 0);
        }
        return builder.build();
    }
}
