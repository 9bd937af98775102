package orthant.engine.simulation.statistics;

import java.util.Arrays;

/**
 * The ratio of two sums over a run, with its standard error by batch means.
 */
public record RatioEstimate(double value, double error) {
    public static final int GROUPS = 32;
    public static final int FINE_GROUPS = 128;

    /**
     * Neighbouring groups are slightly correlated, and that falls in proportion to their length. So it is measured on
     * shorter groups, where it shows, and allowed for.
     */
    public static RatioEstimate of(double[] top, double[] bottom) {
        double total = sum(bottom);
        double value = sum(top) / total;
        int groups = Math.min(GROUPS, top.length);
        double[] coarse = residuals(top, bottom, value, groups);
        double[] fine = residuals(top, bottom, value, Math.min(FINE_GROUPS, top.length));
        double variance = lagged(coarse, 0) * groups / (groups - 1) * inflation(fine, groups);
        return new RatioEstimate(value, Math.sqrt(variance) / Math.abs(total));
    }

    /**
     * Returns the factor by which the spread of some groups understates the variance, from finer stretches. A strong
     * correlation does not fall in proportion, and is read as that of an Ornstein-Uhlenbeck process, whose means over x
     * relaxation times have one near exp(−x / 1.58). Its estimate is first freed of its bias (Marriott and Pope 1954).
     */
    private static double inflation(double[] fine, int groups) {
        double correlation = Math.max(0, correlation(fine));
        double stretches = (double) fine.length / groups;
        double unbiased = Math.min(0.85, correlation + (1 + 4 * correlation) / fine.length);
        if (!(unbiased > 0.5)) {
            return 1 + 2 * correlation / stretches;
        }
        double length = -1.58 * Math.log(unbiased) * stretches;
        return length / (length + Math.expm1(-length));
    }

    /** Returns what each of some groups of batches has beyond the ratio's share. */
    public static double[] residuals(double[] top, double[] bottom, double value, int groups) {
        double[] residuals = new double[groups];
        for (int group = 0; group < groups; group++) {
            for (int b = group * top.length / groups; b < (group + 1) * top.length / groups; b++) {
                residuals[group] += top[b] - value * bottom[b];
            }
        }
        return residuals;
    }

    /** Returns how many of some groups of batches have a sum above 0. */
    static long occupied(double[] series, int groups) {
        return Arrays.stream(residuals(series, series, 0, groups))
                .filter(sum -> sum > 0)
                .count();
    }

    /** Returns the correlation of neighbours in a series of mean 0. */
    public static double correlation(double[] residuals) {
        double squares = lagged(residuals, 0);
        return squares > 0 ? lagged(residuals, 1) / squares : 0;
    }

    public static double lagged(double[] series, int lag) {
        double sum = 0;
        for (int i = lag; i < series.length; i++) {
            sum += series[i] * series[i - lag];
        }
        return sum;
    }

    public static double sum(double[] series) {
        double sum = 0;
        for (double term : series) {
            sum += term;
        }
        return sum;
    }
}
