package orthant.engine.decomposition;

import orthant.engine.numerics.Erlang;

/** Two-moment approximations of the mean wait at one station, given the SCV of its arrivals. */
final class QueueFormulas {
    private QueueFormulas() {}

    /** Whitt 1983: Kraemer and Langenbach-Belz for one server, and the M/M/m wait scaled for several. */
    static double whitt1983(MergedStation node, double arrivalScv) {
        double variability = arrivalScv + node.scv();
        if (node.isDelay() || variability <= 0) {
            return 0;
        }
        double load = node.load();
        double wait = markovWait(node) * variability / 2;
        if (node.servers() > 1 || arrivalScv >= 1) {
            return wait;
        }
        return wait * Math.exp(-2 * (1 - load) * (1 - arrivalScv) * (1 - arrivalScv) / (3 * load * variability));
    }

    /** As {@link #whitt1983}, but with the correction of Whitt 1993 where there are several servers. */
    static double whitt1993(MergedStation node, double arrivalScv) {
        double wait = whitt1983(node, arrivalScv);
        return node.servers() == 1 || wait == 0 ? wait : wait * poolCorrection(node, arrivalScv);
    }

    /** Returns the wait in M/M/m over that at one server m times as fast, by which single-server methods serve pools. */
    static double poolFactor(MergedStation node) {
        if (node.isDelay()) {
            return 0;
        }
        return node.servers() == 1 ? 1 : Erlang.delay(node.servers(), node.flow() * node.mean()) / node.load();
    }

    static double markovWait(MergedStation node) {
        return node.mean() * Erlang.meanWait(node.servers(), node.flow() * node.mean());
    }

    private static double poolCorrection(MergedStation node, double a) {
        double s = node.scv();
        double m = node.servers();
        double load = node.load();
        double gamma = Math.min(0.24, (1 - load) * (m - 1) * (Math.sqrt(4 + 5 * m) - 2) / (16 * m * load));
        double constantService = 1 + gamma;
        double constantGaps = (1 - 4 * gamma) * Math.exp(-2 * (1 - load) / (3 * load));
        double equalScvs = a + s >= 2 ? 1 : Math.pow(Math.min(1, (constantService + constantGaps) / 2), 2 - a - s);
        return a >= s
                ? (4 * (a - s) * constantService + s * equalScvs) / (4 * a - 3 * s)
                : ((s - a) * constantGaps + (s + 3 * a) * equalScvs) / (2 * (a + s));
    }
}
