package orthant.engine.exact;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.text.Words;

/** The stationary law of a pool's chain, over every state whose chance a double can hold. */
final class BirthDeath {
    static final int MOST_STATES = 4_000_000;

    private static final double NEGLIGIBLE = 1e-300;

    private final Pool pool;
    private final long first;
    private final double[] chances;

    private BirthDeath(Pool pool, int below, int above) {
        this.pool = pool;
        first = (long) pool.mode() - below;
        chances = new double[below + above + 1];
        chances[below] = 1;
        for (int i = below; i > 0; i--) {
            chances[i - 1] = chances[i] * (pool.departures((double) (first + i)) / pool.arrivals());
        }
        for (int i = below + 1; i < chances.length; i++) {
            chances[i] = chances[i - 1] * (pool.arrivals() / pool.departures((double) (first + i)));
        }
        double total = Arrays.stream(chances).sum();
        Arrays.setAll(chances, i -> chances[i] / total);
    }

    /** Solves the chain, or throws {@link TooLarge} before it allocates. */
    static BirthDeath of(Pool pool, String place) {
        double mode = pool.mode();
        int below = 0;
        for (double weight = 1; below < mode && weight > NEGLIGIBLE && below < MOST_STATES; below++) {
            weight *= pool.departures(mode - below) / pool.arrivals();
        }
        int above = 0;
        for (double weight = 1; mode + above < pool.capacity() && weight > NEGLIGIBLE && above < MOST_STATES; ) {
            weight *= pool.arrivals() / pool.departures(mode + ++above);
        }
        if (below + above >= MOST_STATES) {
            throw new TooLarge(
                    "the queue at " + place + " spreads over more than " + Words.count(MOST_STATES, "state"));
        }
        return new BirthDeath(pool, below, above);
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
        return needed == null ? null : time -> Math.exp(-pool.reneging() * time) * fewerDepartures(needed, time);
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
        return time -> fewerDepartures(ticks, time);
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
    private double fewerDepartures(double[] needed, double time) {
        double reneging = pool.reneging();
        double full = pool.servers() * pool.release();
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
