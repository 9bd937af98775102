package orthant.engine.productform;

import java.util.Arrays;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;
import orthant.engine.queueing.BirthDeathRates;
import orthant.engine.queueing.BirthDeathWeights;

/**
 * The stationary law of the number at an M/M/c station, tabled around its mode. A count's cost is the logarithm of how
 * much less likely it is than the mode, which is n log(1 / load) at a single server.
 */
public final class QueueLengthLaw {
    private static final int LONGEST_SIDE = 1 << 18;

    /** A mode beyond this is out of all reach. Its table is left empty, so that all its mass counts as lost. */
    private static final double LARGEST_MODE = 1e9;

    private final int first;
    private final int mode;
    private final double[] chances;
    private final double[] costs;

    /** Tables the counts up to the largest, as far as they are at least this likely beside the mode. */
    QueueLengthLaw(double offered, int servers, int largest, double faintest) {
        BirthDeathRates rates = new BirthDeathRates(
                offered,
                BirthDeathRates.limit(servers),
                offered > LARGEST_MODE ? Math.min(largest, LARGEST_MODE) : largest,
                1,
                0);
        BirthDeathWeights weights = new BirthDeathWeights(rates, faintest, offered > LARGEST_MODE ? 0 : LONGEST_SIDE);
        first = (int) weights.first();
        mode = (int) rates.mode() - first;
        chances = weights.table();
        int high = last();
        costs = Arrays.stream(chances)
                .map(weight -> Math.max(0, -StrictMath.log(weight)))
                .toArray();
        // Beyond the table the weights fall at least as fast as at its end, and just so once all servers are busy.
        double ratio = high == largest ? 0 : offered / Math.min(high + 1, servers);
        double total = ratio < 1
                ? Arrays.stream(chances).sum() + chances[high - first] * ratio / (1 - ratio)
                : Double.POSITIVE_INFINITY;
        Arrays.setAll(chances, i -> chances[i] / total);
    }

    /** Returns the mean number at a stable M/M/c station. */
    static double mean(double offered, int servers) {
        return offered + (servers == Station.UNLIMITED ? 0 : offered * Erlang.meanWait(servers, offered));
    }

    public double chance(int count) {
        return count < first || count > last() ? 0 : chances[count - first];
    }

    public double cost(int count) {
        return costs[count - first];
    }

    public int first() {
        return first;
    }

    public int last() {
        return first + chances.length - 1;
    }

    /** Returns the smallest count whose cost is within the allowance. */
    public int least(double allowance) {
        return first + edge(allowance, -1);
    }

    /** Returns the largest count whose cost is within the allowance. */
    public int most(double allowance) {
        return first + edge(allowance, costs.length);
    }

    private int edge(double allowance, int beyond) {
        int inside = mode;
        int outside = beyond;
        while (Math.abs(outside - inside) > 1) {
            int middle = (inside + outside) / 2;
            if (costs[middle] <= allowance) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** Returns the law of this count plus an independent one, as far as the other's table goes. */
    double[] plus(double[] other) {
        double[] sum = new double[other.length];
        for (int count = first; count <= last() && count < sum.length; count++) {
            double chance = chance(count);
            for (int total = count; total < sum.length; total++) {
                sum[total] += chance * other[total - count];
            }
        }
        return sum;
    }
}
