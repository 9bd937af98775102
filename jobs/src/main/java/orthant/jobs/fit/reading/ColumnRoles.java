package orthant.jobs.fit.reading;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Decoding;
import orthant.jobs.io.Heading;

/** Finds which column of a log plays each role. */
final class ColumnRoles {
    /** Each role with the headings that name it, the likeliest first. */
    enum Role {
        CASE("case caseconceptname patient customer job lot order ticket request call trace entity id"),
        STATION("station activity conceptname stage step queue node department location resource"),
        ARRIVAL("arrival arrive arrived arrivals queued enqueued enqueue"),
        START("start started servicestart begin began"),
        END("end ended serviceend finish finished complete completed completion departure depart departed"),
        CLASS("class customerclass caseclass patientclass jobclass casetype customertype patienttype"),
        DATE("date day");

        private final String headings;

        Role(String headings) {
            this.headings = headings;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns how well a heading fits, from 0 for the role's own word; -1 if it does not. */
        int rank(String heading) {
            List<String> words = List.of(headings.split(" "));
            String key = Heading.of(heading).key();
            String suffixes = switch (this) {
                case CASE -> "(id|no|number)$";
                case ARRIVAL, START, END -> "(timestamp|datetime|time|date|ts|at)$";
                default -> "(name|id)$";
            };
            int shortened = words.indexOf(key.replaceAll(suffixes, ""));
            return words.contains(key) ? 2 * words.indexOf(key) : shortened < 0 ? -1 : 2 * shortened + 1;
        }
    }

    private final Map<Role, String> given = new EnumMap<>(Role.class);
    private final Map<Role, Integer> found = new EnumMap<>(Role.class);

    ColumnRoles(Map<String, String> headings) {
        List<String> words = Stream.of(Role.values()).map(Role::word).toList();
        headings.forEach((word, heading) -> {
            int role = words.indexOf(word.toLowerCase(Locale.ROOT));
            if (role < 0) {
                throw new BadInput("--column: " + Words.unknown("role", word, words));
            }
            given.put(Role.values()[role], Decoding.plain(heading).strip());
        });
    }

    boolean knows(String heading) {
        return Stream.of(Role.values()).anyMatch(role -> rank(role, heading) >= 0);
    }

    private int rank(Role role, String heading) {
        if (given.containsKey(role)) {
            return heading.equalsIgnoreCase(given.get(role)) ? 0 : -1;
        }
        return role.rank(heading);
    }

    void find(String file, CsvInput csv) {
        List<String> header = csv.header();
        for (Role role : Role.values()) {
            List<Integer> fits = IntStream.range(0, header.size())
                    .boxed()
                    .filter(c -> rank(role, header.get(c)) >= 0)
                    .sorted(Comparator.comparingInt(c -> rank(role, header.get(c))))
                    .toList();
            String fix = "; name it with --column " + role.word() + "=HEADING";
            if (fits.size() > 1 && rank(role, header.get(fits.get(0))) == rank(role, header.get(fits.get(1)))) {
                throw new BadInput(
                        file,
                        csv.headerLine(),
                        "both '" + header.get(fits.get(0)) + "' and '" + header.get(fits.get(1)) + "' may be the "
                                + role.word() + fix);
            }
            if (!fits.isEmpty()) {
                found.put(role, fits.get(0));
            } else if (given.containsKey(role)) {
                throw new BadInput(file, csv.headerLine(), Words.unknown("column", given.get(role), header));
            } else if (role != Role.CLASS && role != Role.DATE) {
                throw new BadInput(
                        file,
                        csv.headerLine(),
                        "there is no column '" + role.word() + "' among " + String.join(", ", header) + fix);
            }
        }
    }

    /** Returns a role's column, or -1 if the log has none. */
    int of(Role role) {
        return found.getOrDefault(role, -1);
    }

    /** Names the columns that were taken for a role although their heading is another word. */
    List<String> guesses(List<String> header) {
        return found.entrySet().stream()
                .filter(entry -> !Heading.of(header.get(entry.getValue()))
                        .key()
                        .startsWith(entry.getKey().word()))
                .map(entry -> "'" + header.get(entry.getValue()) + "' as the "
                        + entry.getKey().word())
                .toList();
    }
}
