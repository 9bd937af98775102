package orthant.engine.exact;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Digamma;
import org.jspecify.annotations.Nullable;
import orthant.engine.numerics.Quadrature;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.BirthDeathRates;
import orthant.engine.queueing.BirthDeathWeights;
import orthant.engine.text.Words;

/** The stationary law of a pool's chain, over every state whose chance a double can hold. */
final class BirthDeathQueue {
    static final int MOST_STATES = 4_000_000;

    private static final double NEGLIGIBLE = 1e-300;

    /** The longest queue whose wait is integrated, which takes some thousands of sums over it. */
    private static final int LONGEST_INTEGRATED = 20_000;

    private final BirthDeathRates pool;
    private final long first;
    private final double[] chances;

    private BirthDeathQueue(BirthDeathRates pool, BirthDeathWeights weights) {
        this.pool = pool;
        first = weights.first();
        chances = weights.table();
        double total = Arrays.stream(chances).sum();
        Arrays.setAll(chances, i -> chances[i] / total);
    }

    /** Solves the chain, or throws {@link TooLargeException} before it allocates. */
    static BirthDeathQueue of(BirthDeathRates pool, String place) {
        BirthDeathWeights weights = new BirthDeathWeights(pool, NEGLIGIBLE, MOST_STATES);
        if (weights.size() > MOST_STATES) {
            throw new TooLargeException(
                    "the queue at " + place + " spreads over more than " + Words.count(MOST_STATES, "state"));
        }
        return new BirthDeathQueue(pool, weights);
    }

    /** Returns the mean of a function of the number present. */
    double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < chances.length; i++) {
            sum += chances[i] * function.applyAsDouble((double) (first + i));
        }
        return sum;
    }

    /** Returns the chance that the number present is from least to most. */
    double between(double least, double most) {
        return mean(present -> present >= least && present <= most ? 1 : 0);
    }

    /** Returns, for each level from 0 up, the chance that more are present. */
    IntToDoubleFunction tail() {
        double[] beyond = new double[chances.length];
        for (int i = chances.length - 2; i >= 0; i--) {
            beyond[i] = beyond[i + 1] + chances[i + 1];
        }
        return level -> level < first ? 1 : level - first >= beyond.length ? 0 : beyond[(int) (level - first)];
    }

    /** Returns the law of the wait of those who enter, served or not; null if the queue is too long to sum over. */
    @Nullable
    TimeLaw waitLaw() {
        double[] needed = departuresNeeded(0);
        return needed == null
                ? null
                : time -> Math.exp(-pool.reneging() * time)
                        * fewerDepartures(needed, pool.servers() * pool.release(), time);
    }

    /**
     * Returns the law of the sojourn where nobody gives up. On a clock that ticks at the rate of a full pool, the
     * customer's own service takes a geometric number of ticks.
     */
    @Nullable
    TimeLaw sojournLaw() {
        double[] needed = departuresNeeded(pool.servers() == 1 ? 1 : 40 * pool.servers());
        if (needed == null) {
            return null;
        }
        double[] ticks = new double[needed.length];
        ticks[0] = 1;
        for (int j = 1; j < ticks.length; j++) {
            ticks[j] = ticks[j - 1] * (1 - 1 / pool.servers()) + needed[j - 1] / pool.servers();
        }
        return time -> fewerDepartures(ticks, pool.servers() * pool.release(), time);
    }

    /**
     * Follows those who outlast their wait, where customers give up. With a the rate of a full pool and r that of
     * giving up, one who finds k waiting reaches a server with chance a / (a + (k + 1) r), and then has waited for
     * departures at rates a + r, ..., a + (k + 1) r.
     */
    StationSolution.Served served() {
        double full = pool.servers() * pool.release();
        double reneging = pool.reneging();
        double last = Math.min(pool.capacity(), (double) (first + chances.length)) - 1;
        double turns = Math.max(0, last + 1 - pool.servers());
        double skipped = Math.min(turns, Math.max(0, (double) first - pool.servers()));
        double[] needed = new double[turns > MOST_STATES / 20.0 ? 0 : (int) turns];
        double beyond = 0;
        double waited = 0;
        for (long k = (long) turns - 1; k >= (needed.length > 0 ? 0 : skipped); k--) {
            long i = (long) pool.servers() + k - first;
            double rate = full + (double) (k + 1) * reneging;
            beyond += i >= 0 ? chances[(int) i] * full / rate : 0;
            waited += beyond / rate;
            if (needed.length > 0) {
                needed[(int) k] = beyond;
            }
        }
        if (needed.length == 0 && skipped > 0) {
            waited += beyond
                    / reneging
                    * (Digamma.value(full / reneging + skipped + 1) - Digamma.value(full / reneging + 1));
        }
        double starting = between(0, pool.servers() - 1) + beyond;
        double mean = waited / starting + 1 / pool.release();
        if (needed.length < turns) {
            return new StationSolution.Served(mean, null, null);
        }
        double[] shares = Arrays.stream(needed)
                .map(chance -> chance / starting)
                .filter(share -> share > 1e-30)
                .toArray();
        TimeLaw wait = time -> fewerDepartures(shares, full + reneging, time);
        return new StationSolution.Served(
                mean, wait, shares.length > LONGEST_INTEGRATED ? null : time -> thenService(wait, shares.length, time));
    }

    /** Convolves a wait with the service, on panels that double from the length of the wait's shortest phase. */
    private double thenService(TimeLaw wait, int turns, double time) {
        double rate = pool.release();
        DoubleUnaryOperator integrand = start -> rate * Math.exp(-rate * (time - start)) * wait.survival(start);
        double sum = Math.exp(-rate * time);
        double from = turns == 0 ? time : Math.max(0, time - 70 / rate);
        while (from < time) {
            double to = Math.min(time, Math.max(2 * from, 4 / (pool.servers() * rate + turns * pool.reneging())));
            sum += Quadrature.adaptive(integrand, from, to, 1e-14 * (turns + 10));
            from = to;
        }
        return Math.min(1, sum);
    }

    /** Element j is the chance that one who enters needs more than j departures before its service starts. */
    private double @Nullable [] departuresNeeded(double padding) {
        double length = Math.max(0, (double) (first + chances.length) - pool.servers()) + padding + 1;
        if (length > MOST_STATES / 20.0) {
            return null;
        }
        double entering = between(0, pool.capacity() - 1);
        double[] needed = new double[(int) length];
        for (int j = needed.length - 2; j >= 0; j--) {
            long i = (long) pool.servers() + j - first;
            boolean found = i >= 0 && i < chances.length && pool.servers() + j < pool.capacity();
            needed[j] = needed[j + 1] + (found ? chances[(int) i] / entering : 0);
        }
        return needed;
    }

    /**
     * Sums over j the chance of needing more than j departures, weighted by a negative binomial law: the time to see
     * k + 1 departures at rates a, a + r, ..., a + kr exceeds t as often as that count is at most k. Without
     * reneging the law is Poisson.
     */
    private double fewerDepartures(double[] needed, double full, double time) {
        double reneging = pool.reneging();
        double span = reneging == 0 ? time : -Math.expm1(-reneging * time) / reneging;
        double logWeight = -full * time;
        double sum = 0;
        for (int j = 0; j < needed.length; j++) {
            sum += Math.exp(logWeight) * needed[j];
            logWeight += Math.log((full + j * reneging) * span / (j + 1));
        }
        return Math.min(1, sum);
    }
}
