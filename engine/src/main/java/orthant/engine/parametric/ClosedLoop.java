package orthant.engine.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.numerics.Erlang;
import orthant.engine.queueing.HoldingTime;

/**
 * A network with one closed class, and perhaps open ones. It takes the product-form network of the same mean times
 * (Buzen 1973), scales each wait by the station's variability, and reads that network at the population for which
 * Little's law then gives the real one. That is exact for exponential times, for one customer, and for constant times.
 */
public final class ClosedLoop {
    public static final Set<Feature> FEATURES =
            Set.of(Feature.NETWORK, Feature.DELAY, Feature.POPULATION, Feature.BREAKDOWNS);

    private static final double MOST_WORK = 3e6;
    private static final double LEAST_VARIABILITY = 0.02;

    /** A visited station. */
    public static final class Site {
        public final int station;
        public final int servers;

        /** The closed class's visits in a cycle, and the time for which they hold a server. */
        public final double visits;

        public final Moments service;
        public final double openLoad;

        /** Whether nobody ever waits here. */
        public final boolean free;

        public double load;
        public double scv;
        public double arrivalScv = 1;
        public double variability = 1;
        public double meanWait;

        /** The wait if all times were exponential. */
        public double markovWait;

        private Site(Network network, int station, int population) {
            Station own = network.stations().get(station);
            this.station = station;
            servers = own.servers();
            openLoad = network.traffic().load(station);
            double all = 0;
            Moments sum = Moments.ZERO;
            for (int s : network.stepsAt(station)) {
                if (network.classes()
                        .get(network.steps().get(s).customerClass())
                        .isClosed()) {
                    all += network.traffic().visits(s);
                    sum = sum.or(network.traffic().visits(s), holding(network, s));
                }
            }
            visits = all;
            service = all > 0 ? Moments.ZERO.or(1 / all, sum) : Moments.ZERO;
            free = own.isDelay() || (openLoad == 0 && (servers >= population || sum.mean() == 0));
        }

        /** The servers that open classes take are as if all were slower. */
        private double demand() {
            return visits * service.mean() / (1 - openLoad);
        }

        /** Returns the cycles in a unit of time that would keep the station full. */
        public double capacity() {
            return free ? Double.POSITIVE_INFINITY : servers / demand();
        }
    }

    private final Network network;
    private final int population;
    private final List<Site> sites;
    private double throughput;

    private ClosedLoop(Network network) {
        this.network = network;
        population =
                network.classes().stream().mapToInt(CustomerClass::population).sum();
        sites = IntStream.range(0, network.stations().size())
                .filter(j -> network.stepsAt(j).length > 0)
                .mapToObj(j -> new Site(network, j, population))
                .toList();
    }

    private static Moments holding(Network network, int s) {
        Step step = network.steps().get(s);
        return new Moments(
                HoldingTime.mean(step.service(), network.stationOf(step)),
                HoldingTime.secondMoment(step.service(), network.stationOf(step)));
    }

    /** Tells whether a network with no other {@link #FEATURES} has one closed class, takes time, and is small enough. */
    public static boolean takes(Network network) {
        if (network.classes().stream().filter(CustomerClass::isClosed).count() != 1) {
            return false;
        }
        ClosedLoop loop = new ClosedLoop(network);
        double servers = loop.sites.stream()
                .filter(site -> !site.free)
                .mapToDouble(site -> site.servers)
                .sum();
        return loop.rawTime() > 0 && (servers + 1) * loop.sites.size() * loop.population < MOST_WORK;
    }

    public static ClosedLoop solve(Network network) {
        ClosedLoop loop = new ClosedLoop(network);
        ProductFormCurve curve = loop.curve(2 * loop.population + 2);
        loop.read(curve, loop.population, 0);
        loop.sites.forEach(site -> site.markovWait = site.meanWait);
        loop.setVariability();
        int n = loop.population;
        while (n > 1 && loop.read(curve, n, 0) > loop.population) {
            n--;
        }
        while (n < 30 * loop.population && loop.read(curve, n + 1, 0) < loop.population) {
            n++;
            curve = n + 1 < curve.size() ? curve : loop.curve(4 * n);
        }
        double below = loop.read(curve, n, 0);
        double above = loop.read(curve, n + 1, 0);
        loop.read(curve, n, Math.max(0, Math.min(1, (loop.population - below) / (above - below))));
        return loop;
    }

    public int population() {
        return population;
    }

    public List<Site> sites() {
        return sites;
    }

    /** Returns the cycles in a unit of time. */
    public double throughput() {
        return throughput;
    }

    /** Returns the time of a cycle with no waits. */
    public double rawTime() {
        return sites.stream()
                .mapToDouble(site -> site.visits * site.service.mean())
                .sum();
    }

    /** Returns the throughput that neither the population nor the bottleneck can pass. */
    public double ceiling() {
        return sites.stream().mapToDouble(Site::capacity).reduce(population / rawTime(), Math::min);
    }

    private ProductFormCurve curve(int size) {
        return new ProductFormCurve(
                sites.stream().mapToDouble(Site::demand).toArray(),
                sites.stream()
                        .mapToInt(site -> site.free ? Station.UNLIMITED : site.servers)
                        .toArray(),
                size,
                ceiling());
    }

    /** Sets every figure from the product-form network a part of the way from n to n + 1, and returns the number present. */
    private double read(ProductFormCurve curve, int n, double part) {
        throughput = (1 - part) * curve.throughput(n) + (part > 0 ? part * curve.throughput(n + 1) : 0);
        double present = 0;
        for (int j = 0; j < sites.size(); j++) {
            Site site = sites.get(j);
            double queue = (1 - part) * curve.queue(j, n) + (part > 0 ? part * curve.queue(j, n + 1) : 0);
            double flow = throughput * site.visits;
            double openFlow = network.traffic().stationFlow(site.station);
            site.load = site.free ? 0 : site.openLoad + flow * site.service.mean() / site.servers;
            double behindOpen = site.free || openFlow == 0
                    ? 0
                    : site.load
                            * site.servers
                            / (flow + openFlow)
                            * Math.pow(site.load / site.openLoad, Math.sqrt(site.servers) - 1)
                            * Erlang.meanWait(site.servers, site.servers * site.openLoad);
            site.meanWait = site.variability
                    * ((flow > 0 ? queue / flow : 0)
                            + Math.min(
                                    behindOpen,
                                    network.traffic().offered(site.station)
                                            / Math.max(1e-300, openFlow)
                                            / (1 - site.openLoad)));
            present += flow * (site.service.mean() + site.meanWait);
        }
        return present;
    }

    /** Whitt's rules for departures and splits, swept until they have settled. */
    private void setVariability() {
        int size = network.stations().size();
        Site[] at = new Site[size];
        sites.forEach(site -> at[site.station] = site);
        double[] flows = new double[size];
        double[][] links = new double[size][size];
        Moments[] work = new Moments[size];
        Arrays.fill(work, Moments.ZERO);
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            double flow = network.classes().get(step.customerClass()).isClosed()
                    ? throughput * network.traffic().visits(s)
                    : network.traffic().flow(s);
            flows[step.station()] += flow;
            work[step.station()] = work[step.station()].or(flow, holding(network, s));
            step.branches().stream()
                    .filter(branch -> !branch.exits())
                    .forEach(branch -> links[step.station()][
                            network.steps().get(branch.target()).station()] += flow * branch.share());
        }
        sites.forEach(site -> site.scv = flows[site.station] > 0
                ? Moments.ZERO.or(1 / flows[site.station], work[site.station]).scv()
                : 0);
        for (int sweep = 0; sweep < 12; sweep++) {
            for (Site to : sites) {
                to.arrivalScv = 1;
                for (Site from : sites) {
                    double link = links[from.station][to.station];
                    if (link > 0) {
                        double shuffled = from.free ? 0.5 * Math.min(1, from.scv) : 0;
                        double leaving = (1 - from.load * from.load - shuffled) * (from.arrivalScv - 1)
                                + from.load * from.load * (from.scv - 1) / Math.sqrt(from.servers);
                        to.arrivalScv += link / flows[to.station] * link / flows[from.station] * leaving;
                    }
                }
            }
        }
        boolean constant = sites.stream().allMatch(site -> site.scv == 0)
                && network.steps().stream().allMatch(step -> step.branches().size() == 1);
        sites.forEach(site ->
                site.variability = Math.max(LEAST_VARIABILITY, constant ? 0 : (site.arrivalScv + site.scv) / 2));
    }
}
