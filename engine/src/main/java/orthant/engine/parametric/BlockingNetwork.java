package orthant.engine.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;

/**
 * A network with blocking after service, fed by one stream, with no way back. Each station is a {@link FinitePool} whose
 * service includes the time blocked, and whose arrival rate is the one that passes the network's throughput (Altiok and
 * Perros 1986; Dallery, David and Xie 1988). The throughput is then what the first station lets in.
 */
public final class BlockingNetwork {
    public static final Set<Feature> FEATURES =
            Set.of(Feature.NETWORK, Feature.CAPACITY, Feature.BLOCKING, Feature.SATURATED, Feature.BREAKDOWNS);

    /** An unlimited queue that is busier than this may grow without end. */
    private static final double MOST_LOAD = 0.97;

    private static final double LEAST_VARIABILITY = 0.03;

    /** A station, with its figures at the throughput that was last tried. */
    public static final class Site {
        public final int station;
        public final int servers;
        public final double places;

        /** Visits for each customer who enters. */
        public final double visits;

        /** A service, with its repairs. */
        public final Moments service;

        final Map<Site, Double> next = new LinkedHashMap<>();
        int upstream;

        /** The SCV of the gaps that the stations before would give, if they were never blocked. */
        public double arrivalScv;

        /** The time for which a visit holds a server, blocked or not. */
        public Moments holding = Moments.ZERO;

        public double variability;

        /** The load that would be offered if nobody were blocked upstream. */
        public double pressure = 1;

        public FinitePool pool = new FinitePool(0, 0, 0, 0, 0);

        private Site(Network network, int station) {
            Station own = network.stations().get(station);
            this.station = station;
            servers = own.servers();
            places = own.capacity() == Station.UNLIMITED ? Double.POSITIVE_INFINITY : own.capacity() - servers;
            double all = 0;
            Moments sum = Moments.ZERO;
            for (int s : network.stepsAt(station)) {
                Law law = network.steps().get(s).service();
                all += network.traffic().visits(s);
                sum = sum.or(
                        network.traffic().visits(s),
                        new Moments(HoldingTime.mean(law, own), HoldingTime.secondMoment(law, own)));
            }
            visits = all;
            service = Moments.ZERO.or(1 / all, sum);
        }

        /** Returns the customers who could enter the network in a unit of time if this station never idled. */
        public double capacity() {
            return servers / (visits * service.mean());
        }

        /** Servers side by side look Poisson over the few completions that a small room holds. */
        private double pooled(double scv, double room) {
            double reach = Math.min(room, 1e3) + 1;
            return 1 + (scv - 1) * reach / (reach + 0.15 * (servers - 1));
        }
    }

    private final List<Site> sites;
    private final Arrivals arrivals;
    private final boolean markov;
    private double throughput;

    private BlockingNetwork(Network network, List<Integer> order, boolean markov) {
        this.markov = markov;
        arrivals = network.sources().get(0).arrivals();
        sites = order.stream().map(j -> new Site(network, j)).toList();
        for (Site site : sites) {
            for (int s : network.stepsAt(site.station)) {
                for (Branch branch : network.steps().get(s).branches()) {
                    if (!branch.exits()) {
                        Site to = sites.get(order.indexOf(
                                network.steps().get(branch.target()).station()));
                        to.upstream += site.next.containsKey(to) ? 0 : site.servers;
                        site.next.merge(to, network.traffic().visits(s) * branch.share() / site.visits, Double::sum);
                    }
                }
            }
        }
    }

    /** Says what keeps a network with no other {@link #FEATURES} from being solved. */
    public static Optional<String> objection(Network network) {
        if (network.sources().size() != 1) {
            return Optional.of("blocking with several streams of arrivals, such as '"
                    + network.sources().get(0).name() + "'");
        }
        List<Integer> order = order(network);
        for (Step step : network.steps()) {
            Station station = network.stationOf(step);
            int place = order.indexOf(step.station());
            String why = place < 0
                    ? "a way back to"
                    : step.service().mean() == 0
                            ? "a service that takes no time at"
                            : station.servers() > 1_000
                                    ? "over 1,000 servers at"
                                    : place > 0 && station.capacity() != Station.UNLIMITED && !station.blocks()
                                            ? "losses at"
                                            : "";
            if (!why.isEmpty()) {
                return Optional.of("blocking together with " + why + " station '" + station.name() + "'");
            }
        }
        return Optional.empty();
    }

    /** Lists the stations so that customers go only to later ones. Those on or after a loop are left out. */
    private static List<Integer> order(Network network) {
        int[] links = new int[network.stations().size()];
        IntFunction<IntStream> targets = j -> Arrays.stream(network.stepsAt(j))
                .flatMap(s -> network.steps().get(s).branches().stream()
                        .filter(branch -> !branch.exits())
                        .mapToInt(Branch::target))
                .map(s -> network.steps().get(s).station());
        IntStream.range(0, links.length).flatMap(targets).forEach(j -> links[j]++);
        int first = network.steps()
                .get(network.sources().get(0).entries().get(0).step())
                .station();
        List<Integer> order = new ArrayList<>(links[first] == 0 ? List.of(first) : List.of());
        for (int k = 0; k < order.size(); k++) {
            targets.apply(order.get(k)).filter(j -> --links[j] == 0).forEach(order::add);
        }
        return order;
    }

    /** Solves a network without an {@link #objection}, as it is or as if all its times were exponential. */
    public static BlockingNetwork solve(Network network, boolean markov) {
        BlockingNetwork line = new BlockingNetwork(network, order(network), markov);
        double most = line.ceiling();
        double least = 1e-6 * most;
        line.throughput = line.isLossless()
                ? line.arrivals.eventRate()
                : line.surplus(most) >= 0 ? most : new BrentSolver(1e-7, 0, 1e-7).findRoot(line::surplus, least, most);
        line.surplus(line.throughput);
        return line;
    }

    /** Tells whether everybody who comes is let in. */
    public boolean isLossless() {
        return !arrivals.saturated() && Double.isInfinite(sites.get(0).places);
    }

    /** Returns the throughput that neither the arrivals nor the bottleneck can pass. */
    public double ceiling() {
        double capacity = sites.stream().mapToDouble(Site::capacity).min().orElseThrow();
        return arrivals.saturated() ? capacity : Math.min(capacity, arrivals.eventRate());
    }

    public double throughput() {
        return throughput;
    }

    /** Returns the visited stations, the first first. */
    public List<Site> sites() {
        return sites;
    }

    /** Returns a station whose unlimited queue is not safely stable, if there is one. */
    public Optional<Site> strained() {
        return sites.stream()
                .skip(arrivals.saturated() ? 1 : 0)
                .filter(site -> Double.isInfinite(site.places) && load(site, throughput) > MOST_LOAD)
                .findFirst();
    }

    private static double load(Site site, double flow) {
        return flow * site.visits * site.holding.mean() / site.servers;
    }

    /** Solves every station at a throughput, last first, and returns the share by which the first would pass more. */
    private double surplus(double flow) {
        setArrivalScvs(flow);
        for (int k = sites.size() - 1; k >= 0; k--) {
            Site site = sites.get(k);
            site.holding = site.service.plus(blockedTime(site, flow));
            double scv = (site.pooled(site.holding.scv(), site.places) + site.arrivalScv) / 2;
            site.variability = markov ? 1 : Math.max(LEAST_VARIABILITY, scv);
            if (k > 0) {
                match(site, Math.min(1 - 1e-4, load(site, flow)));
            }
        }
        Site first = sites.get(0);
        if (arrivals.saturated()) {
            first.pool = new FinitePool(first.servers, 0, 1, 0, 0);
        } else {
            first.pressure = load(first, arrivals.eventRate());
            double load = isLossless() ? Math.min(1 - 1e-4, first.pressure) : first.pressure;
            first.pool = FinitePool.of(first.servers, first.servers * load, first.places, first.variability, 0);
        }
        return first.pool.busy() / first.servers / load(first, flow) - 1;
    }

    private void setArrivalScvs(double flow) {
        sites.forEach(site -> site.arrivalScv = 1);
        sites.get(0).arrivalScv = arrivals.gap().scv();
        for (Site site : sites) {
            boolean fed = arrivals.saturated() && site.equals(sites.get(0));
            double working = fed ? 1 : Math.pow(Math.min(1, flow / site.capacity()), 1.5);
            site.next.forEach((to, share) -> {
                double scv = working * site.pooled(site.service.scv(), to.places)
                        + (1 - working) * (0.25 + 0.75 * site.arrivalScv);
                to.arrivalScv += site.visits * share / to.visits * share * (scv - 1);
            });
        }
    }

    /** One who is blocked waits for the rest of a completion downstream. */
    private static Moments blockedTime(Site site, double flow) {
        Moments time = Moments.ZERO;
        for (Map.Entry<Site, Double> way : site.next.entrySet()) {
            Site to = way.getKey();
            double mean = to.pool.blocked() / (flow * to.visits);
            double rest = to.holding.mean() / to.servers * (1 + to.pooled(to.holding.scv(), 0));
            time = time.or(way.getValue(), new Moments(mean, mean * (mean + rest)));
        }
        return time;
    }

    /** Finds the pressure under which the station is so busy, by the secant rule on logarithms. */
    private static void match(Site site, double load) {
        double target = Math.log(load / (1 - load));
        double at = Double.isInfinite(site.places) ? Math.log(load) : Math.max(Math.log(load), Math.log(site.pressure));
        double slope = 2;
        double last = Double.NaN;
        double step = 0;
        for (int round = 0; round < 60; round++) {
            site.pressure = Math.exp(at);
            site.pool = FinitePool.of(
                    site.servers, site.servers * site.pressure, site.places, site.variability, site.upstream);
            double busy = Math.min(1 - 1e-12, site.pool.busy() / site.servers);
            double miss = Math.log(busy / (1 - busy)) - target;
            if (Math.abs(miss) < 1e-8) {
                return;
            }
            slope = round > 0 && (miss - last) / step > 0.5 ? (miss - last) / step : slope;
            step = Math.max(Math.log(load) - at, Math.max(-1, Math.min(1, -miss / slope)));
            at += step;
            last = miss;
        }
    }
}
