package orthant.engine.markov;

import java.util.stream.IntStream;

/**
 * Grassmann, Taksar and Heyman's elimination, inside the band that numbering the states breadth first leaves. Nothing
 * is subtracted, so every chance is right to rounding however far apart the rates are.
 */
final class BandedGth {
    /** 160 MB. */
    private static final double MOST_ENTRIES = 2e7;

    private static final double LARGE = 1e100;

    private BandedGth() {}

    /** Returns the multiplications that elimination takes: infinity if the band does not fit. */
    static double work(BalanceEquations equations) {
        int[] reach = reach(equations);
        double entries = 0;
        double work = 0;
        for (int k = 0; k < reach.length; k++) {
            double width = k - reach[k];
            entries += 2 * width;
            work += width * width;
        }
        return entries <= MOST_ENTRIES ? work : Double.POSITIVE_INFINITY;
    }

    /** Returns, for each state, the lowest one that it or any higher state is joined to, in either direction. */
    private static int[] reach(BalanceEquations equations) {
        int[] reach = IntStream.range(0, equations.size).toArray();
        for (int to = 0; to < reach.length; to++) {
            for (int arc = equations.first[to]; arc < equations.first[to + 1]; arc++) {
                int high = Math.max(to, equations.sources[arc]);
                reach[high] = Math.min(reach[high], Math.min(to, equations.sources[arc]));
            }
        }
        for (int k = reach.length - 2; k >= 0; k--) {
            reach[k] = Math.min(reach[k], reach[k + 1]);
        }
        return reach;
    }

    static double[] solve(BalanceEquations equations) {
        int size = equations.size;
        int[] reach = reach(equations);
        // The rates from k down to a lower state i, and from i up to k, are at base[k] + i.
        int[] base = new int[size];
        int entries = 0;
        for (int k = 0; k < size; k++) {
            base[k] = entries - reach[k];
            entries += k - reach[k];
        }
        double[] down = new double[entries];
        double[] up = new double[entries];
        for (int to = 0; to < size; to++) {
            for (int arc = equations.first[to]; arc < equations.first[to + 1]; arc++) {
                int from = equations.sources[arc];
                double rate = equations.weights[arc] * equations.outflows[to];
                if (from > to) {
                    down[base[from] + to] += rate;
                } else {
                    up[base[to] + from] += rate;
                }
            }
        }
        for (int k = size - 1; k > 0; k--) {
            double outflow = 0;
            for (int i = reach[k]; i < k; i++) {
                outflow += down[base[k] + i];
            }
            for (int i = reach[k]; i < k; i++) {
                up[base[k] + i] /= outflow;
            }
            for (int i = reach[k]; i < k; i++) {
                addTimes(down, base[i], up[base[k] + i], base[k], reach[k], i);
                addTimes(up, base[i], down[base[k] + i], base[k], reach[k], i);
            }
        }
        return substitute(up, base, reach);
    }

    private static void addTimes(double[] band, int sum, double factor, int term, int from, int to) {
        for (int j = from; j < to && factor != 0; j++) {
            band[sum + j] += factor * band[term + j];
        }
    }

    /** The chances of an overloaded queue grow without limit from that of state 0, so they are scaled down on the way. */
    private static double[] substitute(double[] up, int[] base, int[] reach) {
        double[] chances = new double[reach.length];
        chances[0] = 1;
        int alive = 0;
        for (int k = 1; k < chances.length; k++) {
            for (int i = reach[k]; i < k; i++) {
                chances[k] += chances[i] * up[base[k] + i];
            }
            if (chances[k] > LARGE) {
                for (int i = alive; i <= k; i++) {
                    chances[i] /= LARGE;
                }
                while (chances[alive] == 0) {
                    alive++;
                }
            }
        }
        BalanceEquations.normalize(chances);
        return chances;
    }
}
