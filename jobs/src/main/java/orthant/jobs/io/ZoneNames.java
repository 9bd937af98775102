package orthant.jobs.io;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what follows the times of one file: an offset, a region such as Europe/Berlin, or a name such as CEST. */
final class ZoneNames {
    private static final Pattern OFFSET = Pattern.compile(
            "(?i)(?:z|utc|gmt)? ?(?:([+-])(\\d\\d?):?(\\d\\d)?)?(?: [a-z]{3,5}| \\([\\w ]+\\)|\\[[\\w/+-]+])?");

    /** Hours ahead of UTC. Where places share a name, each meaning is listed, and the first is the usual one. */
    private static final Map<String, List<Double>> HOURS = table("""
            WET 0, WEST 1, BST 1 6, CET 1, CEST 2, MEZ 1, MESZ 2, EET 2, EEST 3, MSK 3, WAT 1, CAT 2, SAST 2, EAT 3,
            IST 5.5 1 2, IDT 3, PKT 5, ICT 7, WIB 7, SGT 8, HKT 8, JST 9, KST 9, AWST 8, ACST 9.5, ACDT 10.5, AEST 10,
            AEDT 11, NZST 12, NZDT 13, HST -10, AKST -9, AKDT -8, PST -8 8, PDT -7, MST -7, MDT -6, CST -6 8 -5,
            CDT -5 -4, EST -5, EDT -4, AST -4 3, ADT -3, NST -3.5, NDT -2.5, BRT -3, ART -3""");

    /** Beside only its partner, a shared name gives true durations and local hours, whichever place is meant. */
    private static final List<Set<String>> PARTNERS = List.of(
            Set.of("GMT", "BST"), Set.of("PST", "PDT"), Set.of("CST", "CDT"), Set.of("AST", "ADT"), Set.of("IST"));

    private final @Nullable ZoneId place;
    private final Set<String> seen = new TreeSet<>();
    private @Nullable String shared;

    ZoneNames(@Nullable ZoneId place) {
        this.place = place;
    }

    private static Map<String, List<Double>> table(String text) {
        Map<String, List<Double>> hours = new HashMap<>();
        for (String entry : text.split(",\\s+", -1)) {
            String[] words = entry.split(" ", -1);
            hours.put(words[0], Stream.of(words).skip(1).map(Double::valueOf).toList());
        }
        return hours;
    }

    /** Returns the seconds by which a time, as it was written, is ahead of UTC. */
    int offset(String text, double written) {
        String name = text.toUpperCase(Locale.ROOT);
        List<Double> meanings = HOURS.get(name);
        if (place == null) {
            checkCompany(meanings != null || name.equals("GMT") ? name : "an offset", meanings);
        }
        if (meanings != null) {
            return meant(name, meanings, written);
        }
        Matcher offset = OFFSET.matcher(text);
        if (!offset.matches()) {
            return ofRegion(text, written);
        }
        int seconds = offset.group(1) == null
                ? 0
                : 3_600 * Integer.parseInt(offset.group(2))
                        + 60 * Integer.parseInt(Objects.toString(offset.group(3), "0"));
        if (seconds > ZoneOffset.MAX.getTotalSeconds()) {
            throw new DateTimeException("has an offset of over 18 hours");
        }
        return "-".equals(offset.group(1)) ? -seconds : seconds;
    }

    private void checkCompany(String name, @Nullable List<Double> meanings) {
        shared = meanings != null && meanings.size() > 1 ? name : shared;
        seen.add(name);
        if (shared != null && PARTNERS.stream().noneMatch(pair -> pair.containsAll(seen))) {
            throw new DateTimeException("is among times with " + String.join(" and ", seen)
                    + ", but several zones are called " + shared + "; give --zone, such as America/Chicago");
        }
    }

    private int meant(String name, List<Double> meanings, double written) {
        for (double hours : meanings) {
            int seconds = (int) (3_600 * hours);
            if (place == null
                    || meanings.size() == 1
                    || place.getRules()
                                    .getOffset(Instant.ofEpochSecond((long) written - seconds))
                                    .getTotalSeconds()
                            == seconds) {
                return seconds;
            }
        }
        throw new DateTimeException(
                "ends in " + name + ", which names several zones, but not " + place + " on that day");
    }

    private static int ofRegion(String text, double written) {
        ZoneId region;
        try {
            region = ZoneId.of(text.replaceAll("^\\[|]$", ""));
        } catch (DateTimeException unknown) {
            throw new DateTimeException(
                    "ends in '" + text + "', which is no time zone, such as +01:00, CET or Europe/Berlin", unknown);
        }
        return region.getRules()
                .getOffset(LocalDateTime.ofEpochSecond((long) written, 0, ZoneOffset.UTC))
                .getTotalSeconds();
    }
}
