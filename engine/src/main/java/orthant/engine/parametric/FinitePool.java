package orthant.engine.parametric;

import orthant.engine.numerics.Erlang;

/**
 * A pool with a waiting room, as a birth-death chain. As in a diffusion, less variable times act as a longer room
 * (Buzacott and Shanthikumar 1993). With a variability of 1 it is M/M/c/K, and with no room Erlang's loss system.
 *
 * @param busy the mean number of busy servers
 * @param delayed the share of time in which all servers are busy
 * @param full the share of time in which the room is full too
 * @param blocked the mean number who hold a server upstream because it is
 */
public record FinitePool(double busy, double waiting, double delayed, double full, double blocked) {
    /** With blocking, even no room at all passes more as times get regular: it acts as this many places. */
    private static final double HANDOVER = 0.9;

    /**
     * Solves the chain.
     *
     * @param offered the arrival rate while nobody is blocked, times the mean service
     * @param places the waiting places; infinity needs a load below 1
     * @param variability the mean of the SCVs of gaps and services
     * @param upstream the servers that can be blocked; 0 where those who find no room are lost
     */
    public static FinitePool of(int servers, double offered, double places, double variability, int upstream) {
        double ratio = offered / servers;
        if (Double.isInfinite(places)) {
            double delayed = Erlang.delay(servers, offered);
            return new FinitePool(offered, variability * delayed * ratio / (1 - ratio), delayed, 0, 0);
        }
        double handover = upstream > 0 ? HANDOVER : 0;
        double length = Math.max(places > 0 ? 0.05 : -0.5, (places + handover) / variability - handover);
        double slope = Math.log(ratio);
        // Weights are relative to the likelier end of the room, so that none overflows.
        double first = Math.exp(-Math.max(0, slope * length));
        double last = Math.exp(Math.min(0, slope * length));
        double room = Math.abs(slope) < 1e-7 ? length * first : (last - first) / -Math.expm1(-slope);
        double loss = Erlang.loss(servers, offered);
        double free = first * (1 - loss);
        double full = last;
        double blocked = 0;
        double weight = last;
        for (int k = 1; k <= upstream; k++) {
            weight *= ratio * (upstream - k + 1) / upstream;
            full += weight;
            blocked += k * weight;
        }
        double allBusy = Math.max(0, first + room) + full - last;
        double total = free + loss * allBusy;
        double queue = places == 0 ? 0 : places * (room * meanPlace(slope, length) / length + full - last);
        return new FinitePool(
                (offered * free + servers * loss * (allBusy - first)) / total,
                loss * queue / total,
                loss * allBusy / total,
                loss * full / total,
                loss * blocked / total);
    }

    /** Returns the mean of a geometric law on the places from 1 to the length, whose weights have this log ratio. */
    private static double meanPlace(double slope, double length) {
        return Math.abs(slope) * Math.max(1, length) < 1e-4
                ? (length + 1) / 2
                : length / -Math.expm1(-slope * length) - 1 / Math.expm1(slope);
    }

    /** Returns what arrivals at this rate meet, where those who find no room are lost. */
    public Delay delay(double rate, double places) {
        double wait = waiting / (rate * Math.max(1e-12, 1 - full));
        double chance = Math.max(0, delayed - full);
        double scv = Double.isInfinite(places) ? 1 : 1 / (1 + Math.pow(waiting / Math.max(1, places), 2) * 4);
        return new Delay(
                full,
                0,
                chance,
                wait,
                new Moments(wait, chance == 0 ? 0 : wait * wait * (1 + scv) * (1 - full) / chance));
    }
}
