package orthant.jobs.fit.check;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * What the check needs to know of a log's time.
 *
 * @param unit the abbreviation after a time, with its space; empty if the unit is not known
 * @param step that to which times are rounded, or 0
 * @param day the length of a day, or 0 if the cycle is not one
 * @param onWall gives a time on the clock that cycles follow
 */
public record CheckClock(String unit, double step, double day, DoubleUnaryOperator onWall) {
    /** Returns the number, from 0, of the part of a period in which a time falls. */
    int part(double time, double period, int parts) {
        return Math.floorMod((long) Math.floor(onWall.applyAsDouble(time) * parts / period + 1e-9), parts);
    }

    /** Names one of so many parts of a period. */
    String label(int part, double period, int parts) {
        if (day > 0 && Math.abs(24 * period / parts / day - 1) < 1e-9) {
            return String.format(Locale.ROOT, "%02d:00", part);
        }
        return (day > 0 && parts == 7 ? "day " : "part ") + (part + 1);
    }
}
