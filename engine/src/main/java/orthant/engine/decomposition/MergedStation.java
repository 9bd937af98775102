package orthant.engine.decomposition;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.Traffic;
import orthant.engine.queueing.HoldingTime;

/**
 * A visited station with its classes merged (Whitt 1983), and its repairs counted as service.
 *
 * @param station the station's index in the network
 * @param servers {@link Station#UNLIMITED} for a pure delay, and for a station that takes no time
 * @param flow visits in a unit of time
 * @param mean the mean time for which a visit holds a server
 * @param scv that time's SCV
 * @param outside customers in a unit of time who come from outside
 * @param outsideScv the long-run variance of their count, over its mean
 * @param batchmates the mean number of services that one of them must see out on account of its own batch
 */
public record MergedStation(
        int station,
        int servers,
        double flow,
        double mean,
        double scv,
        double outside,
        double outsideScv,
        double batchmates) {

    /** Lists the stations that somebody visits. */
    public static List<MergedStation> of(Network network) {
        Traffic traffic = network.traffic();
        int size = network.stations().size();
        double[] second = new double[size];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            second[step.station()] +=
                    traffic.flow(s) * HoldingTime.secondMoment(step.service(), network.stationOf(step));
        }
        double[] outside = new double[size];
        double[] variance = new double[size];
        double[] batchmates = new double[size];
        for (Source source : network.sources()) {
            Source.Entry entry = source.entries().get(0);
            int j = network.steps().get(entry.step()).station();
            double rate = source.rate(entry);
            outside[j] += rate;
            variance[j] += rate * Variability.ofArrivals(source.arrivals(), Double.POSITIVE_INFINITY);
            batchmates[j] += rate
                    * batchmates(
                            source.arrivals().batch(), network.stations().get(j).servers());
        }
        List<MergedStation> stations = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            double flow = traffic.stationFlow(j);
            if (flow > 0) {
                double mean = traffic.offered(j) / flow;
                boolean entered = outside[j] > 0;
                stations.add(new MergedStation(
                        j,
                        mean == 0
                                ? Station.UNLIMITED
                                : network.stations().get(j).servers(),
                        flow,
                        mean,
                        mean == 0 ? 0 : Math.max(0, second[j] / (flow * mean * mean) - 1),
                        outside[j],
                        entered ? variance[j] / outside[j] : 1,
                        entered ? batchmates[j] / outside[j] : 0));
            }
        }
        return stations;
    }

    private static double batchmates(Arrivals.Batch batch, int servers) {
        double total = 0;
        for (int i = 0; i < batch.sizes().size(); i++) {
            double beyond = Math.max(0, batch.sizes().get(i) - servers);
            total += batch.chances().get(i) * beyond * (beyond + 1) / 2;
        }
        return total == 0 ? 0 : total / batch.mean();
    }

    public boolean isDelay() {
        return servers == Station.UNLIMITED;
    }

    public double load() {
        return isDelay() ? 0 : flow * mean / servers;
    }

    /** Returns the mean time between the completions of the station when it is busy. */
    public double pace() {
        return mean / servers;
    }

    /** Returns a wait too small to matter. Relative errors are measured on the wait plus this, so that a wait may be 0. */
    public double negligibleWait() {
        return 0.1 * load() * pace();
    }

    /** Returns this station with the visits of those who come straight back merged into one service. */
    MergedStation withoutFeedback(double back) {
        double on = 1 - back;
        return new MergedStation(
                station, servers, flow * on, mean / on, back + on * scv, outside, outsideScv, batchmates);
    }

    MergedStation withOutside(double rate, double rateScv) {
        return new MergedStation(station, servers, flow, mean, scv, rate, rateScv, batchmates);
    }

    /** Returns the wait that batches cause even at an idle station. With it, one server's formulas are exact for M^X/G/1. */
    double batchWait() {
        return isDelay() ? 0 : outside / flow * batchmates * mean / servers;
    }
}
