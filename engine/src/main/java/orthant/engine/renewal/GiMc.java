package orthant.engine.renewal;

import java.util.function.DoubleUnaryOperator;
import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;

/**
 * Renewal arrivals at a first-come, first-served pool with exponential service, by Takács's formulas. The wait of those
 * who wait is exponential.
 *
 * @param waitChance the share of arrivals who find every server busy
 * @param waitRate one over the mean wait of those who do
 */
public record GiMc(double waitChance, double waitRate) {
    /** The load must be below 1. */
    public static GiMc of(Law gap, double meanService, int servers) {
        Distribution gaps = Distribution.of(gap);
        DoubleUnaryOperator transform = busy -> gaps.laplace(busy / meanService);
        double spare = servers * idleRoot(gap, transform, servers, meanService);
        double logProduct = 0;
        double sum = servers / spare;
        for (int j = 1; j <= servers && Double.isFinite(sum); j++) {
            double phi = transform.applyAsDouble(j);
            logProduct += Math.log((servers - j + 1.0) / j * (1 - phi) / phi);
            sum += Math.exp(logProduct) / (1 - phi) * (1 + servers * slope(transform, spare, j));
        }
        return new GiMc(Double.isFinite(sum) ? Math.min(1, servers / spare / sum) : 0, spare / meanService);
    }

    public double meanWait() {
        return waitChance / waitRate;
    }

    /** Returns 1 - x, for the root x in (0, 1) of x = E[exp(-servers (1 - x) gap / meanService)], by bisection. */
    private static double idleRoot(Law gap, DoubleUnaryOperator transform, int servers, double meanService) {
        // The transform lies below its second-order expansion, which keeps the search from the other root, at 0.
        double rate = servers / meanService;
        double low = Math.min(1, 2 * (rate * gap.mean() - 1) / (rate * rate * gap.secondMoment()));
        double high = 1;
        while (high - low > 1e-15 * high) {
            double middle = (low + high) / 2;
            if (1 - transform.applyAsDouble(servers * middle) > middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Returns the divided difference, or the derivative where the two points nearly meet. */
    private static double slope(DoubleUnaryOperator function, double one, double other) {
        double middle = (one + other) / 2;
        double half = Math.max(Math.abs(one - other) / 2, 1e-5 * middle);
        return (function.applyAsDouble(middle + half) - function.applyAsDouble(middle - half)) / (2 * half);
    }
}
