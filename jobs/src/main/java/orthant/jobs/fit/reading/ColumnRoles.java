package orthant.jobs.fit.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Decoding;
import orthant.jobs.io.Heading;

/** Finds which column of a log plays each role, from the headings and the first rows, and so what a row stands for. */
final class ColumnRoles {
    /** In place of a heading, it says that the log has no such column. */
    private static final String NONE = "none";

    private static final int SAMPLE = 1_000;
    private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");

    private final String file;
    private final Map<Role, String> given = new EnumMap<>(Role.class);
    private final Map<Role, Integer> found = new EnumMap<>(Role.class);
    private final List<List<String>> sample = new ArrayList<>();
    private List<String> header = List.of();
    private long headerLine;

    ColumnRoles(String file, Map<String, String> headings) {
        this.file = file;
        List<String> words = Stream.of(Role.values()).map(Role::word).toList();
        headings.forEach((word, heading) -> {
            int role = words.indexOf(word.toLowerCase(Locale.ROOT));
            if (role < 0) {
                throw new BadInput("--column: " + Words.unknown("role", word, words));
            }
            given.put(
                    Role.valueOf(words.get(role).toUpperCase(Locale.ROOT)),
                    Decoding.plain(heading).strip());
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

    /** Reads the first rows. */
    void find(LogRows rows) {
        header = rows.header();
        headerLine = rows.headerLine();
        for (CsvInput.Line line = rows.next(); line != null && sample.size() < SAMPLE; line = rows.next()) {
            sample.add(line.cells());
        }
        given.forEach((role, heading) -> {
            take(role, column -> true);
            if (!has(role) && !isDenied(role)) {
                throw new BadInput(file, headerLine, Words.unknown("column", heading, header));
            }
        });
        Stream.of(Role.CASE, Role.CLASS, Role.DATE).forEach(role -> take(role, column -> true));
        findTimes();
        // A table of visits may name its stations as resources, but process-mining tools mean people by that.
        boolean visits = has(Role.ARRIVAL);
        take(Role.STATION, column -> isFree(column) && (visits || !isPersonOrSerial(column)));
        ranked(Role.RESOURCE, this::isFree).stream().findFirst().ifPresent(c -> found.putIfAbsent(Role.RESOURCE, c));
        if (!has(Role.CASE) && (has(Role.LIFECYCLE) || (has(Role.STATION) && !isDenied(Role.CASE)))) {
            throw missing(
                    Role.CASE, has(Role.LIFECYCLE) ? "" : ", or give --column case=none if each row is a customer");
        }
    }

    private void findTimes() {
        if (hasEvents()) {
            take(Role.TIME, this::isFree);
        } else {
            findAnswer();
            Stream.of(Role.ARRIVAL, Role.START, Role.END).forEach(role -> take(role, this::isFree));
        }
        if (has(Role.START) && !has(Role.END) && !has(Role.ARRIVAL)) {
            ranked(Role.TIME, this::isFree).stream().findFirst().ifPresent(column -> found.put(Role.END, column));
        }
        List<Role> times =
                Stream.of(Role.ARRIVAL, Role.START, Role.END).filter(this::has).toList();
        if (times.size() < 2) {
            findOneTime(times);
        } else if (!has(Role.END) || (!has(Role.START) && !isDenied(Role.START))) {
            throw has(Role.END)
                    ? missing(Role.START, ", or give --column start=none to take waiting and service as one delay")
                    : missing(Role.END, "");
        } else {
            take(Role.LEFT, column -> isFree(column) && holdsTimes(column));
        }
    }

    private boolean hasEvents() {
        return has(Role.TIME) || has(Role.LIFECYCLE);
    }

    /** In a phone system, a call starts when it begins to wait, and its service when it is answered. */
    private void findAnswer() {
        List<Integer> starts = ranked(Role.START, this::isFree);
        List<Integer> answers = starts.stream()
                .filter(column -> Heading.of(header.get(column)).key().matches(".*(answer|connected).*"))
                .filter(this::holdsTimes)
                .toList();
        if (starts.size() == 2
                && answers.size() == 1
                && !isDenied(Role.ARRIVAL)
                && ranked(Role.ARRIVAL, column -> true).isEmpty()) {
            found.put(Role.START, answers.get(0));
            found.put(Role.ARRIVAL, starts.get(1 - starts.indexOf(answers.get(0))));
        }
    }

    private void findOneTime(List<Role> times) {
        take(Role.TIME, this::isFree);
        if (!has(Role.TIME) && (!times.isEmpty() || has(Role.DATE))) {
            found.put(Role.TIME, found.remove(times.isEmpty() ? Role.DATE : times.get(0)));
        }
        times.forEach(found::remove);
        take(Role.LIFECYCLE, this::isFree);
        if (!given.containsKey(Role.LIFECYCLE)) {
            IntStream.range(0, header.size())
                    .filter(column -> isFree(column) && holdsLifecycles(column))
                    .findFirst()
                    .ifPresent(column -> found.putIfAbsent(Role.LIFECYCLE, column));
        }
        if (!has(Role.TIME)
                || (!has(Role.LIFECYCLE)
                        && !given.containsKey(Role.TIME)
                        && spareTime().isPresent())) {
            throw missing(
                    times.contains(Role.START) ? Role.END : Role.START,
                    ", and the arrival and end likewise; if a row has only one time, give --column time=HEADING");
        }
    }

    private void take(Role role, IntPredicate allowed) {
        List<Integer> fits = has(role) ? List.of() : ranked(role, allowed);
        if (fits.size() > 1 && rank(role, header.get(fits.get(0))) == rank(role, header.get(fits.get(1)))) {
            throw new BadInput(
                    file,
                    headerLine,
                    "both '" + header.get(fits.get(0)) + "' and '" + header.get(fits.get(1)) + "' may be the "
                            + role.word() + fix(role));
        }
        if (!fits.isEmpty()) {
            found.put(role, fits.get(0));
        }
    }

    private List<Integer> ranked(Role role, IntPredicate allowed) {
        return IntStream.range(0, header.size())
                .filter(column -> rank(role, header.get(column)) >= 0 && allowed.test(column))
                .boxed()
                .sorted(Comparator.comparingInt(column -> rank(role, header.get(column))))
                .toList();
    }

    private boolean isFree(int column) {
        return !found.containsValue(column);
    }

    private Stream<String> values(int column) {
        return sample.stream().map(cells -> cells.get(column)).filter(cell -> !TimeCells.isMissing(cell));
    }

    /** A column such as 'answered' may hold only yes and no, or 1 and 0. */
    private boolean holdsTimes(int column) {
        return values(column).anyMatch(cell -> cell.matches(".*\\d.*") && !cell.matches("[01](\\.0)?"));
    }

    private boolean holdsLifecycles(int column) {
        return values(column).map(Lifecycle::named).filter(Objects::nonNull).count() > 0.9 * sample.size();
    }

    /** An activity_id often numbers the visits, and not their kinds. */
    private boolean isPersonOrSerial(int column) {
        return Role.RESOURCE.rank(header.get(column)) >= 0
                || (Heading.of(header.get(column)).key().endsWith("id")
                        && 4 * values(column).distinct().count() > sample.size());
    }

    /** Returns the heading of a column that has no role, although it holds times. */
    Optional<String> spareTime() {
        return IntStream.range(0, header.size())
                .filter(column -> isFree(column)
                        && 2 * values(column).filter(CLOCK.asPredicate()).count() > sample.size())
                .mapToObj(header::get)
                .findFirst();
    }

    /** Returns the headings of the columns that have no role. */
    List<String> spare() {
        return IntStream.range(0, header.size())
                .filter(this::isFree)
                .mapToObj(header::get)
                .filter(heading -> !heading.isEmpty())
                .toList();
    }

    private BadInput missing(Role role, String otherwise) {
        return new BadInput(
                file,
                headerLine,
                "there is no column '" + role.word() + "' among " + String.join(", ", header) + fix(role) + otherwise);
    }

    private static String fix(Role role) {
        return "; name it with --column " + role.word() + "=HEADING";
    }

    boolean has(Role role) {
        return found.containsKey(role);
    }

    /** Tells whether the user said that there is no such column. */
    boolean isDenied(Role role) {
        return !has(role) && NONE.equalsIgnoreCase(given.get(role));
    }

    /** Returns a role's column, or -1 if the log has none. */
    int of(Role role) {
        return found.getOrDefault(role, -1);
    }

    String heading(Role role) {
        return header.get(of(role));
    }

    /** Returns a row's cell, which is empty if the log has no such column. */
    String cell(CsvInput.Line line, Role role) {
        return has(role) ? line.cells().get(of(role)) : "";
    }

    BadInput fault(CsvInput.Line line, Role role, String problem) {
        return new BadInput(file, line.number(), heading(role) + ": " + problem);
    }

    /** Names the columns that were taken for a role although their heading is another word. */
    List<String> guesses() {
        return found.keySet().stream()
                .filter(role -> !Heading.of(heading(role)).key().startsWith(role.word()))
                .map(role ->
                        "'" + heading(role) + "' as the " + (role == Role.LEFT ? "time of giving up" : role.word()))
                .toList();
    }
}
