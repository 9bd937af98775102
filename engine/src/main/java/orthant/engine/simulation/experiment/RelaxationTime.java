package orthant.engine.simulation.experiment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.Feature;
import orthant.engine.model.Modulation;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.simulation.output.PrecisionTarget;
import orthant.engine.simulation.time.Periods;

/**
 * A rough idea, from the model alone, of how long each station's queue is and of its relaxation time. It sets the least
 * run and picks the stations for the controls; the run's own data have the last word.
 */
final class RelaxationTime {
    /** The least run, in relaxation times. */
    static final double LEAST_RUN = 300;
    /** The most that a station adds to the least run when it holds under a hundredth of the customers. */
    private static final double MINOR_EVENTS = 1e6;

    private final Network network;
    private final double[] numbers;
    private final double[] relaxations;
    private final double[] weights;
    private double mostVariable = 1;
    /** The events in which a change in the arrivals works its way through all the stations. */
    private double passage;

    RelaxationTime(Network network) {
        this.network = network;
        int count = network.stations().size();
        numbers = new double[count];
        relaxations = new double[count];
        weights = new double[count];
        boolean thinned = Feature.thinsFlows(network);
        double eventRate = eventRate(network);
        double burst = network.sources().stream().mapToDouble(this::burstiness).sum();
        double[] serviceScv = serviceScvs();
        for (int j = 0; j < count; j++) {
            if (network.traffic().stationFlow(j) > 0) {
                estimate(j, serviceScv[j] + burst, thinned ? 0.05 : 0, eventRate);
            }
        }
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            if (network.classes().get(step.customerClass()).isClosed()) {
                weights[step.station()] +=
                        network.traffic().visits(s) / network.stationOf(step).meanServers() + 1e-9;
            }
        }
    }

    /** Returns the events in a unit of time if nobody is lost, apart from those of closed classes. */
    static double eventRate(Network network) {
        double rate = network.traffic().totalOutside();
        for (int j = 0; j < network.stations().size(); j++) {
            rate += network.traffic().stationFlow(j);
            for (Station.Breakdowns kind : network.stations().get(j).allBreakdowns()) {
                double exposed = kind.byCalendar()
                        ? network.stations().get(j).meanServers()
                        : network.traffic().offered(j);
                rate += 2 * exposed / (kind.up().mean() + kind.repair().mean());
            }
        }
        return rate
                + Periods.patterns(network).stream()
                        .mapToDouble(pattern -> 1 / pattern.partLength())
                        .sum();
    }

    /** Returns a source's part in the variance of the count of arrivals, for each arrival to the network. */
    private double burstiness(Source source) {
        Arrivals.Batch batch = source.arrivals().batch();
        double each = batch.mean() * source.arrivals().gap().scv() + batch.variance() / batch.mean();
        double rate = source.entries().stream().mapToDouble(source::rate).sum();
        Modulation chain = source.arrivals().modulation();
        return source.arrivals().saturated()
                ? 1
                : (each + (chain == null ? 0 : rate * dispersion(chain)))
                        * rate
                        / network.traffic().totalOutside();
    }

    /** Returns about what modulation adds to the variance of a count, over the time and the squared rate. */
    private static double dispersion(Modulation chain) {
        double[] shares = chain.stationary();
        double mean = chain.meanFactor();
        return IntStream.range(0, shares.length)
                .mapToDouble(s -> 2
                        * shares[s]
                        * (1 - shares[s])
                        * Math.pow(chain.factors().get(s) / mean - 1, 2)
                        / chain.leaving(s))
                .sum();
    }

    /** Returns the SCV of the time for which a visit takes a server, over all steps at each station. */
    private double[] serviceScvs() {
        double[] scvs = new double[numbers.length];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            Batching batching = network.batchingOf(step);
            double size = batching == null ? 1 : batching.max();
            scvs[step.station()] += network.traffic().flow(s)
                    * HoldingTime.secondMoment(step.service(), network.stationOf(step))
                    / size;
        }
        Arrays.setAll(
                scvs,
                j -> scvs[j] == 0
                        ? 0
                        : scvs[j]
                                        * network.traffic().stationFlow(j)
                                        / Math.pow(network.traffic().offered(j), 2)
                                - 1);
        return scvs;
    }

    /** The relaxation time of reflected Brownian motion is (arrival SCV + service SCV) / (1 − load)² services (Whitt 1989). */
    private void estimate(int j, double variability, double leastSlack, double eventRate) {
        Station station = network.stations().get(j);
        double load = network.traffic().load(j);
        double offered = Math.min(network.traffic().offered(j), Math.min(station.meanServers(), station.capacity()));
        double slack = Math.max(Math.abs(1 - load), leastSlack);
        double room = station.capacity() - (double) station.servers();
        double reach = station.isDelay() ? 0 : Math.min(1 / slack, room + 1);
        double visits = Math.max(variability, 0.5) * (reach * reach + (station.servers() == 1 ? 0 : offered / 2));
        weights[j] = Math.min(load, 1) * reach * Math.max(variability, 0.1) + 1e-9 * offered;
        numbers[j] = offered + Math.min(load, 1) * weights[j] / 2;
        relaxations[j] = visits * eventRate / network.traffic().stationFlow(j);
        mostVariable = Math.max(mostVariable, variability);
        passage += (Math.min(load, 1) * variability / 2 * reach * reach + offered)
                * eventRate
                / Math.max(network.traffic().stationFlow(j), network.traffic().totalOutside());
    }

    /** Returns the largest sum, at any station, of the SCVs of arrivals and of services; at least 1. */
    double variability() {
        return mostVariable;
    }

    /** Returns the relaxation time, in events, of the slowest part of the network that matters. */
    double relaxation(PrecisionTarget target) {
        double all = Arrays.stream(numbers).sum();
        double slowest = passage / 3;
        for (int j = 0; j < numbers.length; j++) {
            boolean matters = numbers[j] >= all / 100
                    || network.stations().get(j).name().equals(target.scope().station());
            slowest = Math.max(slowest, matters ? relaxations[j] : Math.min(relaxations[j], MINOR_EVENTS / LEAST_RUN));
        }
        double[] cycles = new double[network.classes().size()];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            cycles[step.customerClass()] +=
                    network.traffic().visits(s) * (1 + step.service().scv()) / 2;
        }
        return slowest
                + IntStream.range(0, cycles.length)
                        .mapToDouble(c -> cycles[c] * network.classes().get(c).population())
                        .sum();
    }

    /** Returns the visited stations whose work says most about the target, most telling first. */
    int[] busiest(PrecisionTarget target, int most) {
        return network.steps().stream()
                .map(Step::station)
                .distinct()
                .sorted(Comparator.comparing((Integer j) -> !network.stations()
                                .get(j)
                                .name()
                                .equals(target.scope().station()))
                        .thenComparing(j -> -(float) weights[j]))
                .limit(most)
                .mapToInt(j -> j)
                .toArray();
    }
}
