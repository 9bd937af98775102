package orthant.jobs.expression;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units of time, with their spellings. */
public enum Unit {
    MILLISECOND(0.001, "ms"),
    SECOND(1, "s", "sec", "secs"),
    MINUTE(60, "min", "mins"),
    HOUR(3_600, "h", "hr", "hrs"),
    DAY(86_400, "d"),
    WEEK(604_800, "wk");

    private static final Map<String, Unit> BY_SPELLING = Stream.of(values())
            .flatMap(unit -> Stream.of(unit.spellings.split(" ")).map(word -> Map.entry(word, unit)))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final double seconds;
    private final String abbreviation;
    private final String spellings;

    Unit(double seconds, String... abbreviations) {
        String word = name().toLowerCase(Locale.ROOT);
        this.seconds = seconds;
        this.abbreviation = abbreviations[0];
        this.spellings = word + " " + word + "s " + String.join(" ", abbreviations);
    }

    /** Returns the usual short form, such as min. */
    public String abbreviation() {
        return abbreviation;
    }

    public double seconds() {
        return seconds;
    }

    /** Finds a unit by its name, its plural or its abbreviation. */
    public static Optional<Unit> named(String word) {
        return Optional.ofNullable(BY_SPELLING.get(word.toLowerCase(Locale.ROOT)));
    }
}
