package orthant.engine.timevarying.frame;

import java.util.List;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * A stretch of time in which no rate and no roster changes.
 *
 * @param clock a time well inside it, from the cycle's start, at which the patterns are read
 * @param part the part of the period that its results count in; 0 where there are no parts
 * @param open false after the horizon, when nobody arrives and nothing is measured
 */
public record Piece(double clock, double length, int part, boolean open) {

    /** Returns the source's arrivals in a unit of time. */
    public double rate(Source source) {
        Arrivals.Profile profile = source.arrivals().profile();
        double factor = profile == null ? 1 : level(profile.period(), profile.factors());
        return open ? factor / source.arrivals().gap().mean() : 0;
    }

    /** Returns the servers on duty. */
    public int servers(Station station) {
        Station.Shifts shifts = station.shifts();
        return shifts == null ? station.servers() : level(shifts.period(), shifts.servers());
    }

    /** Returns the factor on the time of a service that starts in this piece. */
    public double serviceFactor(Step step) {
        Arrivals.Profile profile = step.serviceProfile();
        return profile == null ? 1 : level(profile.period(), profile.factors());
    }

    /** Tells whether a station's servers finish their customers when they go off duty. */
    public static boolean finishes(Station station) {
        Station.Shifts shifts = station.shifts();
        return shifts != null && shifts.finishes();
    }

    /** Tells whether a step's mean service depends on when it starts. */
    public static boolean varies(Step step) {
        Arrivals.Profile profile = step.serviceProfile();
        return profile != null && profile.factors().stream().distinct().count() > 1;
    }

    /** Returns a piece like this one, of another length. */
    public Piece lasting(double time) {
        return new Piece(clock, time, part, open);
    }

    private <T> T level(double period, List<T> levels) {
        return levels.get((int) ((long) (clock / period * levels.size()) % levels.size()));
    }
}
