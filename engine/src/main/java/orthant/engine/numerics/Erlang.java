package orthant.engine.numerics;

import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Erlang's formulas for a pool of servers with Poisson arrivals, by a recursion that cannot overflow. */
public final class Erlang {
    private Erlang() {}

    /** Erlang B: the share turned away by a pool with no waiting room, at this offered work in busy servers. */
    public static double loss(int servers, double offered) {
        double loss = 1;
        // Below the offered work each step shrinks an error by k / offered, so a start this far back is forgotten.
        int first = (int) Math.max(1, Math.min(servers, offered) - 12 * Math.sqrt(offered) - 50);
        for (int k = first; k <= servers; k++) {
            loss = offered * loss / (k + offered * loss);
            if (loss < Double.MIN_NORMAL) {
                return 0;
            }
        }
        return loss;
    }

    /** Erlang C: the share who wait in M/M/c. The offered work must be below the servers. */
    public static double delay(int servers, double offered) {
        double loss = loss(servers, offered);
        return loss / (1 - offered / servers * (1 - loss));
    }

    /** Returns the mean wait in M/M/c, in units of the mean service time. */
    public static double meanWait(int servers, double offered) {
        return delay(servers, offered) / (servers - offered);
    }

    /** Returns the chance that more than so many are present in M/M/c, given that some server is idle. */
    public static double tailWhileIdle(int servers, double offered, int present) {
        PoissonDistribution count = PoissonDistribution.of(offered);
        double idle = count.cumulativeProbability(servers - 1);
        if (idle > 1e-200) {
            return count.probability(present, servers - 1) / idle;
        }
        // Under overload the Poisson chances underflow, and each state's share is a product of the shares not lost.
        double within = 1;
        for (int n = servers - 1; n > present && within > 1e-17; n--) {
            within *= 1 - loss(n, offered);
        }
        return 1 - within;
    }
}
