package orthant.engine.auto.rows;

import org.apache.commons.numbers.gamma.InverseErf;

/**
 * The customers who never wait on a route of nearly constant times, and so make a step in the sojourn's distribution.
 *
 * @param share roughly, their share of all customers
 * @param mean their mean time
 * @param deviation its standard deviation
 */
public record Spike(double share, double mean, double deviation) {
    public static final Spike NONE = new Spike(0, 0, 0);

    /** Tells whether a quantile surely lies among them, although their share is rough. */
    boolean holds(double chance) {
        return chance < 0.8 * share;
    }

    /** Returns such a quantile of all customers, from a normal law. */
    double quantile(double chance) {
        return mean + deviation * Math.sqrt(2) * InverseErf.value(2 * chance / share - 1);
    }
}
