package orthant.jobs.expression;

import orthant.engine.text.Words;

/**
 * A number, in the model's unit of time if it was written with a unit.
 *
 * @param timePower 1 for a time, -1 for a rate, and 0 for a number written without a unit
 */
public record Quantity(double value, double timePower) {
    public static Quantity plain(double value) {
        return new Quantity(value, 0);
    }

    /** Names what a power of time is, for messages. */
    public static String describe(double timePower) {
        if (timePower == 0) {
            return "a plain number";
        }
        return timePower == 1
                ? "a time"
                : timePower == -1 ? "a rate" : "a time to the power " + Words.number(timePower);
    }
}
