package orthant.engine.numerics;

/** Erlang's formulas for a pool of servers with Poisson arrivals, by a recursion that cannot overflow. */
public final class Erlang {
    private Erlang() {}

    /** Erlang B: the share turned away by a pool with no waiting room, at this offered work in busy servers. */
    public static double loss(int servers, double offered) {
        double loss = 1;
        for (int k = 1; k <= servers && loss > 0; k++) {
            loss = offered * loss / (k + offered * loss);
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
}
