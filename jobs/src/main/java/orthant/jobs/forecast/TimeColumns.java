package orthant.jobs.forecast;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.DateOrder;
import orthant.jobs.io.Heading;
import orthant.jobs.io.TimestampParser;

/** Finds the columns that say when each interval starts, and reads them. */
final class TimeColumns {
    /** How much the table says of its days. */
    enum Days {
        UNKNOWN,
        WEEKDAYS,
        DATES
    }

    /**
     * A row and its start.
     *
     * @param second on the wall clock, from 1970
     * @param offset the seconds by which it was written as ahead of UTC
     */
    record Stamp(CsvInput.Line line, long second, int offset) {}

    record Stamps(List<Stamp> rows, Days days) {}

    static final int DAY = 86_400;
    static final String WANTED = "a column of times, such as Time, Interval or Start, and any column Date or Day";

    /** In order of preference, since an export may have both Date and Day, or Start and Period. */
    private static final List<String> DAY_NAMES =
            List.of("date", "startdate", "intervaldate", "datum", "fecha", "day", "weekday", "dayofweek", "dow");

    private static final List<String> TIME_NAMES = List.of(
            "intervalstart",
            "intervalstarttime",
            "periodstart",
            "starttime",
            "startdatetime",
            "start",
            "datetime",
            "timestamp",
            "time",
            "timeofday",
            "interval",
            "timeinterval",
            "timeslot",
            "slot",
            "halfhour",
            "from",
            "period",
            "hour",
            "ds",
            "zeit",
            "uhrzeit",
            "heure",
            "hora");

    private static final Pattern RANGE = Pattern.compile(
            "(?i)(.*\\d:\\d\\d(?: ?[ap]m)?)(?: ?[–—] ?| - | to |(?<!-\\d\\d[T ].{4,12})-)\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[ap]m)?");
    private static final Pattern WITHOUT_COLON = Pattern.compile("(\\d\\d?)[.h]?([0-5]\\d)");
    private static final Pattern WEEKDAY_FIRST = Pattern.compile("(\\p{L}+)\\.?,? (\\d\\d?:.*)");
    private static final Pattern SUMMARY = Pattern.compile("(?i).*\\b(sub)?(totals?|sum|average)\\b.*");

    private final String file;
    private final CsvInput csv;
    private final int time;
    private final int day;

    /** A lone column Date may hold the times too. */
    TimeColumns(String file, CsvInput csv, List<CsvInput.Line> lines) {
        this.file = file;
        this.csv = csv;
        int dates = named(DAY_NAMES).findFirst().orElse(-1);
        time = IntStream.concat(named(TIME_NAMES), named(DAY_NAMES))
                .filter(column ->
                        lines.stream().anyMatch(line -> timeText(line, column).contains(":")))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        file, csv.headerLine(), "no column has times such as 08:30; the table needs " + WANTED));
        day = dates == time ? -1 : dates;
    }

    static boolean isKnown(String heading) {
        String key = Heading.of(heading).key();
        return DAY_NAMES.contains(key) || TIME_NAMES.contains(key);
    }

    private IntStream named(List<String> names) {
        List<String> keys =
                csv.header().stream().map(cell -> Heading.of(cell).key()).toList();
        return names.stream().mapToInt(keys::indexOf).filter(column -> column >= 0);
    }

    boolean isClock(int column) {
        return column == time || column == day;
    }

    boolean isSummary(CsvInput.Line line) {
        return !timeText(line, time).matches(".*\\d:\\d.*")
                && line.cells().stream().anyMatch(cell -> SUMMARY.matcher(cell).matches());
    }

    /** Of the orders of day, month and year that fit every date, takes the one in which the days lie closest. */
    Stamps read(List<CsvInput.Line> lines) {
        List<Stamps> readings = new ArrayList<>();
        List<BadInput> faults = new ArrayList<>();
        int furthest = -1;
        for (DateOrder order : DateOrder.values()) {
            List<Stamp> rows = new ArrayList<>();
            try {
                readings.add(read(lines, new TimestampParser(order, null), rows));
            } catch (BadInput misfit) {
                faults.add(rows.size() > furthest ? 0 : faults.size(), misfit);
                furthest = Math.max(furthest, rows.size());
            }
        }
        if (readings.isEmpty()) {
            throw faults.get(0);
        }
        readings.sort(Comparator.comparingLong(TimeColumns::span));
        Stamps best = readings.get(0);
        if (readings.stream().noneMatch(other -> span(other) == span(best) && !other.equals(best))) {
            return best;
        }
        // One day whose date can be read in two ways has the same intervals in both. Only its name is in doubt.
        if (span(best) < DAY) {
            return new Stamps(best.rows(), Days.UNKNOWN);
        }
        throw new BadInput(
                file,
                lines.get(0).number(),
                "the dates may have the day or the month first; write them with the year first, as 2024-01-31");
    }

    private static long span(Stamps stamps) {
        LongSummaryStatistics seconds =
                stamps.rows().stream().mapToLong(Stamp::second).summaryStatistics();
        return seconds.getMax() - seconds.getMin();
    }

    private Stamps read(List<CsvInput.Line> lines, TimestampParser parser, List<Stamp> rows) {
        Days days = null;
        String date = "";
        long firstDay = Long.MIN_VALUE;
        for (CsvInput.Line line : lines) {
            String clock = timeText(line, time);
            // A timestamp at midnight may be written as its date alone.
            if (!clock.contains(":") && !clock.matches(".{7,}\\d")) {
                throw csv.fault(
                        line,
                        time,
                        clock.isEmpty()
                                ? "the row has no time; units belong in the headings, as in AHT (s)"
                                : "'" + clock + "' is not a time, such as 08:30");
            }
            // A date in merged cells stands only in the first row of its day.
            date = day < 0 || line.cells().get(day).isEmpty()
                    ? date
                    : unserialled(line.cells().get(day));
            Matcher both = WEEKDAY_FIRST.matcher(clock);
            if (both.matches()) {
                date = both.group(1);
                clock = both.group(2);
            }
            boolean whole = !TimestampParser.isTimeOfDay(clock);
            Optional<DayOfWeek> weekday = whole ? Optional.empty() : weekday(date);
            Days found = weekday.isPresent() ? Days.WEEKDAYS : whole || !date.isEmpty() ? Days.DATES : Days.UNKNOWN;
            String text =
                    whole || found != Days.DATES ? clock : date.replaceFirst("[T ]00:00(:00)?$", "") + " " + clock;
            if (days != null && days != found) {
                throw csv.fault(
                        line, day < 0 ? time : day, "'" + text + "' names its day in another way than the rows above");
            }
            days = found;
            try {
                long second = Math.round(parser.seconds(text));
                if (weekday.isPresent()) {
                    // Day 4 from 1970 is a Monday, and the week starts with the first row.
                    long named = 4L + weekday.get().getValue() - 1;
                    firstDay = rows.isEmpty() ? named : firstDay;
                    second += DAY * (firstDay + Math.floorMod(named - firstDay, 7));
                }
                rows.add(new Stamp(line, second, Objects.requireNonNullElse(parser.offset(), 0)));
            } catch (DateTimeException unreadable) {
                throw csv.fault(line, whole || day < 0 ? time : day, "'" + text + "' " + unreadable.getMessage());
            }
        }
        return new Stamps(rows, Objects.requireNonNull(days));
    }

    /** Makes 08:30 of "08:30 - 09:00", 0830 and 8.30, and 08:00 of 8 in a column of hours. */
    private String timeText(CsvInput.Line line, int column) {
        String cell = unserialled(line.cells().get(column));
        if (cell.matches("\\d\\d?")
                && Heading.of(csv.header().get(column)).key().equals("hour")) {
            return cell + ":00";
        }
        Matcher range = RANGE.matcher(cell);
        return range.matches()
                ? range.group(1)
                : WITHOUT_COLON.matcher(cell).matches() && cell.length() > 3
                        ? WITHOUT_COLON.matcher(cell).replaceFirst("$1:$2")
                        : cell;
    }

    /** A date that has lost its format is the days from a spreadsheet's day 0. These span 1982 to 2091. */
    private static String unserialled(String cell) {
        if (!cell.matches("[3-6]\\d{4}([.,]\\d+)?")) {
            return cell;
        }
        long minutes = Math.round(24 * 60 * Double.parseDouble(cell.replace(',', '.')));
        LocalDateTime time = LocalDateTime.of(1899, 12, 30, 0, 0).plusMinutes(minutes);
        return (cell.length() == 5 ? time.toLocalDate() : time).toString();
    }

    static Optional<DayOfWeek> weekday(String word) {
        String start = word.toLowerCase(Locale.ROOT).replace(".", "");
        return Stream.of(DayOfWeek.values())
                .filter(day -> start.length() >= 2
                        && day.name().toLowerCase(Locale.ROOT).startsWith(start))
                .findFirst();
    }
}
