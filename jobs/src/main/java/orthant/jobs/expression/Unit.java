package orthant.jobs.expression;

import java.util.Optional;
import java.util.stream.Stream;

/** The units of time, with their spellings. */
public enum Unit {
    MILLISECOND(0.001, "ms"),
    SECOND(1, "s", "sec", "secs"),
    MINUTE(60, "min", "mins"),
    HOUR(3_600, "h", "hr", "hrs"),
    DAY(86_400, "d"),
    WEEK(604_800, "wk");

    private final double seconds;
    private final String abbreviations;

    Unit(double seconds, String... abbreviations) {
        this.seconds = seconds;
        this.abbreviations = String.join("|", abbreviations);
    }

    public double seconds() {
        return seconds;
    }

    /** Finds a unit by its name, its plural or its abbreviation. */
    public static Optional<Unit> named(String word) {
        return Stream.of(values())
                .filter(unit -> word.matches("(?i)" + unit.name() + "s?|" + unit.abbreviations))
                .findFirst();
    }
}
