package orthant.engine.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Measures;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Section;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.text.Words;

/**
 * The means of a closed or mixed product-form network, by convolution (Buzen 1973). Mean value analysis subtracts at stations
 * with several servers and loses every digit under load; this only adds.
 *
 * <p>With u the sum over classes of demand times variable, plus any open load, a station of m servers has the series
 * sum over k below m of u^k / k!, plus (u^m / m!) / (1 - u / m).
 */
final class ClosedNetwork {
    private static final double MOST_COEFFICIENTS = 1.1e6;
    private static final double MOST_ADDITIONS = 4e8;

    private final Network network;
    private final int[] populations;
    private final List<VisitedStation> queues = new ArrayList<>();
    private final double[] delayDemands;

    /** By station and class: the waiting in a cycle for a unit of demand, and the chance of finding all servers busy. */
    private final double[][] waitPerDemand;

    private final double[][] waitChance;

    private ClosedNetwork(Network network) {
        this.network = network;
        populations =
                network.classes().stream().mapToInt(CustomerClass::population).toArray();
        delayDemands = new double[populations.length];
        waitPerDemand = new double[network.stations().size()][populations.length];
        waitChance = new double[network.stations().size()][populations.length];
        for (VisitedStation site : VisitedStation.of(network)) {
            double[] demands = demands(site);
            if (site.servers() >= visitors(site)) {
                Arrays.setAll(delayDemands, r -> delayDemands[r] + demands[r]);
            } else {
                queues.add(site);
            }
        }
    }

    private static long visitors(VisitedStation site) {
        if (site.flow() > 0) {
            return Station.UNLIMITED;
        }
        return site.steps().stream()
                .map(s -> site.step(s).customerClass())
                .distinct()
                .mapToLong(r -> site.network().classes().get(r).population())
                .sum();
    }

    static Optional<String> objection(Network network) {

        for (VisitedStation site : VisitedStation.of(network)) {
            boolean neverWaits =
                    site.servers() >= visitors(site) && site.station().breakdowns() == null && site.flow() == 0;
            Optional<String> reason = site.isCopied()
                    ? Optional.of("replicas")
                    : site.hasBatches()
                            ? Optional.of("batch arrivals")
                            : site.arrivalMemory().isPresent()
                                    ? site.arrivalMemory()
                                    : neverWaits && !site.balks() && site.batching() == null
                                            ? Optional.empty()
                                            : site.departureFromProductForm();
            if (reason.isPresent()) {
                return reason.map(
                        why -> "exact has no closed form for a closed network whose " + site.named() + " has " + why);
            }
        }
        return Optional.empty();
    }

    static Outcome solve(Network network, Outputs outputs) {
        List<String> notes = outputs.equals(Outputs.NONE)
                ? List.of()
                : List.of("exact gives only the means of a closed network; bounds gives its cycle time's distribution");
        return Outcome.solved(new ClosedNetwork(network).rows(), notes);
    }

    private double[] demands(VisitedStation site) {
        double[] demands = new double[populations.length];
        for (int s : site.steps()) {
            demands[site.step(s).customerClass()] +=
                    network.traffic().visits(s) * site.step(s).service().mean();
        }
        return demands;
    }

    private void checkSize() {
        double coefficients =
                Arrays.stream(populations).mapToDouble(count -> count + 1.0).reduce(1, (a, b) -> a * b);
        double passes =
                queues.stream().mapToDouble(site -> site.servers() + 1.0).sum()
                        * (3 + Math.log(queues.size() + 1.0) / Math.log(2));
        if (coefficients > MOST_COEFFICIENTS || coefficients * populations.length * passes > MOST_ADDITIONS) {
            throw new TooLargeException("the closed classes have " + Words.number(coefficients, 3)
                    + " combinations of populations, to be summed at " + Words.count(queues.size(), "station"));
        }
    }

    private List<Estimate> rows() {
        checkSize();
        GeneratingFunction delays = GeneratingFunction.ofDelay(populations, delayDemands);
        GeneratingFunction whole = with(delays, queues);
        solveStations(delays, queues, whole);
        List<Measures.StepMeans> means = new ArrayList<>();
        double[] flows = new double[network.steps().size()];
        for (int s = 0; s < flows.length; s++) {
            Step step = network.steps().get(s);
            int r = step.customerClass();
            double cycles = populations[r] == 0 ? 0 : whole.ratio(r, whole, -1);
            double mean = step.service().mean();
            flows[s] = network.traffic().flow(s) + cycles * network.traffic().visits(s);
            means.add(new Measures.StepMeans(
                    network.classes().get(r).start() == s
                            ? cycles
                            : network.traffic().outside(s),
                    flows[s],
                    flows[s],
                    mean,
                    Figure.exact(mean * waitPerDemand[step.station()][r])));
        }
        List<Estimate> rows = new ArrayList<>(Measures.of(network, means, Kind.EXACT));
        Section.of(network).forEach(section -> addWaitChance(section, flows, rows));
        return rows;
    }

    private void addWaitChance(Section section, double[] flows, List<Estimate> rows) {
        if (section.isEndToEnd()
                || network.stations().get(section.station()).discipline() == Station.Discipline.SHARING) {
            return;
        }
        double all = 0;
        double waiting = 0;
        for (int s : section.steps()) {
            all += flows[s];
            waiting += flows[s]
                    * waitChance[section.station()][network.steps().get(s).customerClass()];
        }
        if (all > 0) {
            rows.add(new Estimate(Metric.WAIT_PROBABILITY, section.scope(), Figure.exact(Math.min(1, waiting / all))));
        }
    }

    /** Reaches each station with the series of all the others, by halves, so that none is ever divided out. */
    private void solveStations(GeneratingFunction others, List<VisitedStation> sites, GeneratingFunction whole) {
        if (sites.size() == 1) {
            solveStation(others, sites.get(0), whole);
        } else if (sites.size() > 1) {
            List<VisitedStation> left = sites.subList(0, sites.size() / 2);
            List<VisitedStation> right = sites.subList(left.size(), sites.size());
            solveStations(with(others, right), left, whole);
            solveStations(with(others, left), right, whole);
        }
    }

    /** By the arrival theorem, a customer finds the network as it is in the long run without that customer. An open class's finds it as it is. */
    private void solveStation(GeneratingFunction others, VisitedStation site, GeneratingFunction whole) {
        GeneratingFunction.Load load = new GeneratingFunction.Load(site.offered(), demands(site));
        int servers = site.servers();
        GeneratingFunction full = others.overIdle(load, 1.0 / servers);
        for (int k = servers; k >= 1; k--) {
            full = full.timesLoad(load, 1.0 / k, null);
        }
        GeneratingFunction ahead = full.overIdle(load, 1.0 / servers);
        for (int r = 0; r < populations.length; r++) {
            int less = populations[r] > 0 ? r : -1;
            if (load.demands()[r] > 0) {
                waitChance[site.index()][r] = full.ratio(less, whole, less);
                waitPerDemand[site.index()][r] = ahead.ratio(less, whole, less) / servers;
            }
        }
    }

    private GeneratingFunction with(GeneratingFunction start, List<VisitedStation> sites) {
        GeneratingFunction product = start;
        for (VisitedStation site : sites) {
            GeneratingFunction.Load load = new GeneratingFunction.Load(site.offered(), demands(site));
            GeneratingFunction horner = product.overIdle(load, 1.0 / site.servers());
            for (int k = site.servers() - 1; k >= 1; k--) {
                horner = horner.timesLoad(load, 1.0 / k, product);
            }
            product = horner;
        }
        return product;
    }
}
