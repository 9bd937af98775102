package orthant.engine.simulation.rare;

import orthant.engine.model.Station;

/**
 * A station's measured averages, and a fluid model of the backlog that one long time or one large batch leaves there.
 *
 * @param flow the visits in a unit of time
 * @param holding the mean time for which a visit holds a server
 * @param queue the mean number waiting
 * @param population the customers of the closed classes that come here, or infinity if an open class does too
 * @param patience the longest mean patience here, or infinity
 * @param horizon when arrivals stop, or infinity
 */
record OperatingPoint(
        Station station,
        double flow,
        double holding,
        double queue,
        double population,
        double patience,
        double horizon) {
    /** Customers who give up or are turned away drain a backlog even where the servers have no spare time. */
    private static final double LEAST_SLACK = 0.02;

    /**
     * What one occurrence of an event adds.
     *
     * @param waiting customer time spent waiting
     * @param service customer time spent in service
     * @param duration the time for which the station is disturbed, weighted by how much, from 0 to 1
     * @param stoppage the time for which the station's flow would have to stop, to change by as much
     */
    record Impact(double waiting, double service, double duration, double stoppage) {
        static final Impact NONE = new Impact(0, 0, 0, 0);

        double area() {
            return waiting + service;
        }

        /** Adds the same event's impact at another station. Customers' time adds up, and the worse disturbance stands for both. */
        Impact beside(Impact other) {
            return new Impact(
                    waiting + other.waiting,
                    service + other.service,
                    Math.max(duration, other.duration),
                    Math.max(stoppage, other.stoppage));
        }
    }

    double load() {
        return station.isDelay() ? 0 : Math.min(1 - LEAST_SLACK, flow * holding / station.meanServers());
    }

    /** Returns the impact of a customer who holds one server for this long. */
    Impact ofService(double time) {
        if (station.isDelay()) {
            return new Impact(0, time, stoppage(time), stoppage(time));
        }
        if (station.discipline() == Station.Discipline.SHARING) {
            return ofSharedService(time);
        }
        double servers = station.meanServers();
        double waiting =
                servers > 1 ? time * Math.min(most(1 / holding), Math.min(Math.sqrt(flow * time), queueRise())) : 0;
        double instability = Math.min(1 / holding, flow - Math.max(0, servers - 1) / holding);
        if (!(instability > 0)) {
            return new Impact(
                    waiting, time, Math.min(time, horizon) * Math.max(delayRise(), 1 / population), stoppage(time));
        }
        double peak = Math.min(instability * time, most(instability));
        double recovery = recovery(peak);
        waiting += peak * (time - peak / (2 * instability) + recovery / 2) + queue * time / servers;
        double severity = Math.max(delayRise(), peak / (peak + queue + servers - Math.min(1, servers) + 1e-9));
        return new Impact(waiting, time, Math.min(time + recovery, horizon) * severity, stoppage(time));
    }

    /** Returns the impact of a customer who needs this much service, but lets others past, as in processor sharing. */
    Impact ofSharedService(double time) {
        if (station.isDelay()) {
            return ofService(time);
        }
        double slowdown = delayChance(station.meanServers()) / (station.meanServers() * (1 - load()));
        double stay = time * (1 + slowdown);
        return new Impact(
                time * slowdown * (2 + slowdown),
                time,
                Math.min(stay, horizon) * Math.max(delayRise(), 1 / population),
                stoppage(stay));
    }

    /** Returns the impact of a repair, which counts as waiting. */
    Impact ofRepair(double time) {
        Impact held = ofService(time);
        return new Impact(held.area(), 0, held.duration(), held.stoppage());
    }

    /** Returns the impact of so many customers who come at once. */
    Impact ofBatch(double size) {
        double peak = station.isDelay() ? 0 : Math.max(0, size - station.meanServers());
        double recovery = Math.min(recovery(peak), patience);
        double duration = Math.min(recovery + holding, horizon);
        return new Impact(peak * recovery / 2, size * holding, duration, Math.max(duration, size / flow));
    }

    /** The flow falls by at most the share of the servers, or of a closed population, that is held up. */
    private double stoppage(double time) {
        return Math.min(time, horizon) / Math.max(1, Math.min(station.meanServers(), population));
    }

    /** Returns the largest backlog that can build up at this rate. */
    private double most(double instability) {
        double room = station.blocks() || station.capacity() == Station.UNLIMITED
                ? Double.POSITIVE_INFINITY
                : station.capacity() - station.meanServers();
        return Math.min(Math.min(room, population), instability * Math.min(patience, horizon));
    }

    private double recovery(double backlog) {
        if (backlog == 0) {
            return 0;
        }
        double work = backlog * holding / station.meanServers();
        return Math.min(work / (1 - load()), work + horizon);
    }

    /** Returns the rise in the chance of waiting while one server is away. */
    private double delayRise() {
        return delayChance(station.meanServers() - 1) - delayChance(station.meanServers());
    }

    /** Returns the rise in the mean queue while one server is away, which is infinite if the rest are overloaded. */
    private double queueRise() {
        double servers = station.meanServers();
        double busy = load() * servers;
        return busy >= servers - 1
                ? Double.POSITIVE_INFINITY
                : busy * (delayChance(servers - 1) / (servers - 1 - busy) - delayChance(servers) / (servers - busy));
    }

    /** Sakasegawa's approximation of Erlang's delay formula, which takes a fractional number of servers. */
    private double delayChance(double servers) {
        double busy = load() * station.meanServers();
        return busy >= servers ? 1 : Math.pow(busy / servers, Math.sqrt(2 * (servers + 1)) - 1);
    }

    /** Tells whether the waiting that a long service causes grows with its square, however long it is. */
    boolean isQuadratic() {
        return station.servers() == 1
                && station.discipline() != Station.Discipline.SHARING
                && Double.isInfinite(most(1));
    }
}
