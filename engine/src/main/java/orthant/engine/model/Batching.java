package orthant.engine.model;

import orthant.engine.text.Words;

/**
 * Batch service. A free server starts when enough of one family wait, or the oldest has waited long enough, and serves
 * those whom it takes in one service time.
 *
 * @param maxWait infinite where a server waits for the least batch however long that takes
 */
public record Batching(int min, int max, double maxWait) {
    public Batching {
        Require.between("min", min, 1, 1e6);
        Require.between("max", max, 1, 1e6);
        if (max < min) {
            throw new ModelException("max must be at least min (" + Words.number(min) + "), but is " + max, "max");
        }
        if (maxWait != Double.POSITIVE_INFINITY) {
            Require.notNegative("max_wait", maxWait);
        }
    }
}
