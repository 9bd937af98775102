package orthant.engine.decomposition;

import orthant.engine.model.Station;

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
record MergedStation(
        int station,
        int servers,
        double flow,
        double mean,
        double scv,
        double outside,
        double outsideScv,
        double batchmates) {

    boolean isDelay() {
        return servers == Station.UNLIMITED;
    }

    double load() {
        return isDelay() ? 0 : flow * mean / servers;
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
