package orthant.engine.qnet;

import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;

/**
 * How a station's queue is read from its coordinate.
 *
 * @param offered the work that comes, in busy servers
 * @param delayed the chance that every server is busy
 * @param mean the coordinate's mean
 */
record QueueView(Station station, double offered, double delayed, double mean, double meanWait, double meanQueue) {
    /** Returns the wait for a unit of the coordinate. */
    double waitUnit() {
        return mean > 0 ? meanWait / mean : 0;
    }

    /**
     * Returns the level that the coordinate exceeds as often as a queue behind busy servers reaches this length. It
     * maps an exponential law to the geometric one of the right mean, so that M/M/c is exact.
     */
    double levelOf(double length) {
        return meanQueue > 0 ? length * mean * Math.log1p(delayed / meanQueue) : Double.POSITIVE_INFINITY;
    }

    /** Returns the chance that more than so many are present, for fewer than the servers, from Erlang's law. */
    double tailBelowServers(int present) {
        return delayed + (1 - delayed) * Erlang.tailWhileIdle(station.servers(), offered, present);
    }
}
