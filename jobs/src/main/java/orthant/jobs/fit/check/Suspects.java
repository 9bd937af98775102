package orthant.jobs.fit.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the fit saw and the model lacks, kept to explain a prediction that differs. */
public final class Suspects {
    private static final int MOST_NAMED = 2;

    /** How something makes the log's times differ from the model's. */
    public enum Effect {
        LONGER,
        SHORTER,
        EITHER,

        /** It leaves the mean as it is. */
        SPREAD
    }

    private record Suspect(@Nullable String station, boolean ofWaits, Effect effect, String cause) {}

    private final List<Suspect> all = new ArrayList<>();

    public void atStation(String station, Effect effect, String cause) {
        all.add(new Suspect(station, true, effect, cause));
    }

    /** Notes what bears on the waits at every station. */
    public void everywhere(Effect effect, String cause) {
        all.add(new Suspect(null, true, effect, cause));
    }

    /** Notes what bears on sojourns, but not on waits. */
    public void endToEnd(Effect effect, String cause) {
        all.add(new Suspect(null, false, effect, cause));
    }

    /**
     * Returns the likeliest causes of a difference.
     *
     * @param station null for a sojourn
     * @param effect what is to be explained: longer or shorter times in the log, or another spread about the same mean
     * @param differing the stations whose waits differ
     */
    String explain(@Nullable String station, Effect effect, List<String> differing) {
        Stream<Suspect> local =
                all.stream().filter(one -> station == null ? !one.ofWaits() : station.equals(one.station()));
        Stream<String> causes = Stream.concat(
                matching(local, effect),
                station == null && !differing.isEmpty()
                        ? Stream.of("the waits differ at '" + String.join("', '", differing) + "'")
                        : matching(all.stream().filter(one -> one.ofWaits() && one.station() == null), effect));
        String found = causes.distinct().limit(MOST_NAMED).collect(Collectors.joining("; or "));
        return found.isEmpty() ? "The log shows no cause; perhaps " + guess(station, effect) : "Likely cause: " + found;
    }

    private static Stream<String> matching(Stream<Suspect> suspects, Effect effect) {
        return suspects.filter(one -> one.effect() == effect || one.effect() == Effect.EITHER)
                .map(Suspect::cause);
    }

    private static String guess(@Nullable String station, Effect effect) {
        return switch (effect) {
            case LONGER -> "demand or staff vary from day to day, or long services come together";
            case SHORTER -> "it leaves out those who gave up, or staff work faster when there is a queue";
            case EITHER, SPREAD ->
                station == null
                        ? "kinds of case differ in their routes or times; name a column of kinds with --column class=HEADING"
                        : "staff or service times change with the hour";
        };
    }
}
