package orthant.jobs.fit.reading;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.fit.reading.FitOptions.DateOrder;

/**
 * Reads dates and times as seconds from 1970 on the log's own clock. It cuts a text into numbers and words, which takes
 * more spellings than a list of patterns would, and is several times as fast as trying them in turn.
 */
public final class TimestampParser {
    public static final double DAY = 86_400;

    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T _]?(\\d\\d)(\\d\\d)(\\d\\d)?(.*)");
    private static final Pattern ZONE =
            Pattern.compile("(?i)(?:z|utc|gmt)? ?(?:([+-])(\\d\\d?):?(\\d\\d)?)?(?: utc|\\[[\\w/+-]+])?");
    private static final Pattern FILLER = Pattern.compile("t|at|of|de|st|nd|rd|th|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");

    private final @Nullable DateOrder order;
    private final Map<String, Integer> months = new HashMap<>();
    private final int[] numbers = new int[3];
    private final int[] digits = new int[3];
    private String text = "";
    private int at;
    private @Nullable Boolean zoned;

    /** The offset in seconds that the last time was written with, if any. */
    @Nullable
    Integer offset;

    /** The first date that could only be month-first, the first only day-first, and the first that could be both. */
    @Nullable
    String monthFirst;

    @Nullable
    String dayFirst;

    @Nullable
    String doubtful;

    /** With no order given, dates are read day first, and the caller looks at the evidence. */
    TimestampParser(@Nullable DateOrder order) {
        this.order = order;
    }

    static boolean isCompact(String cell) {
        return (cell.length() == 12 || cell.length() == 14)
                && cell.matches("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d[0-2]\\d([0-5]\\d){1,2}");
    }

    static boolean isTimeOfDay(String cell) {
        int colon = cell.indexOf(':');
        return colon > 0 && colon <= 3;
    }

    /** Throws {@link DateTimeException}, with the reason, if the cell is no date or time. */
    public double seconds(String cell) {
        text = cell;
        if (cell.length() >= 12 && Character.isDigit(cell.charAt(4))) {
            Matcher compact = COMPACT.matcher(cell);
            if (compact.matches()) {
                text = compact.replaceFirst("$1-$2-$3 $4:$5" + (compact.group(6) == null ? "" : ":$6") + "$7");
            }
        }
        at = 0;
        boolean dated = !isTimeOfDay(text);
        double day = dated ? day(cell) : 0;
        double time = at < text.length() ? time(dated) : 0;
        offset = readOffset();
        return day * DAY + time;
    }

    private double day(String cell) {
        int count = 0;
        int month = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (Character.isDigit(c)) {
                if (count + Math.min(1, month) == 3) {
                    break;
                }
                int from = at;
                numbers[count] = whole();
                digits[count++] = at - from;
            } else if (Character.isLetter(c)) {
                month = word(month);
            } else if (" ,./-_".indexOf(c) >= 0) {
                at++;
            } else {
                throw unreadable();
            }
        }
        if (count + Math.min(1, month) != 3) {
            throw unreadable();
        }
        if (month > 0) {
            return digits[0] == 4 ? epochDay(0, month, numbers[1]) : epochDay(1, month, numbers[0]);
        }
        return digits[0] == 4 ? epochDay(0, numbers[1], numbers[2]) : yearLast(cell);
    }

    private int word(int month) {
        int from = at;
        while (at < text.length() && Character.isLetter(text.charAt(at))) {
            at++;
        }
        if (at == from + 1 && text.charAt(from) == 'T') {
            return month;
        }
        String word = text.substring(from, at).toLowerCase(Locale.ROOT);
        Integer named = monthNames().get(word);
        if (named == null ? !FILLER.matcher(word).matches() : month > 0) {
            throw unreadable();
        }
        return named == null ? month : named;
    }

    private Map<String, Integer> monthNames() {
        if (months.isEmpty()) {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    Stream.of(TextStyle.FULL, TextStyle.SHORT)
                            .map(style -> month.getDisplayName(style, Locale.forLanguageTag(language))
                                    .toLowerCase(Locale.ROOT)
                                    .replace(".", ""))
                            .forEach(name -> months.putIfAbsent(name, month.getValue()));
                }
            }
        }
        return months;
    }

    /** Dates with dots are day-first wherever they are usual. With slashes or dashes, only a 13 or more can tell. */
    private double yearLast(String cell) {
        int first = numbers[0];
        int second = numbers[1];
        char mark = text.charAt(Math.min(text.length() - 1, digits[0]));
        if (order == null && digits[2] == 2 && mark == '-') {
            throw new DateTimeException(
                    "may start or end with the year; say which comes first with --dates dmy or mdy, or write the year in full");
        }
        if (order == null && mark != '.') {
            monthFirst = monthFirst == null && second > 12 && first <= 12 ? cell : monthFirst;
            dayFirst = dayFirst == null && first > 12 && second <= 12 ? cell : dayFirst;
            doubtful = doubtful == null && first != second && first <= 12 && second <= 12 ? cell : doubtful;
        }
        boolean swap = order == DateOrder.MDY || (order == null && mark != '.' && second > 12);
        return swap ? epochDay(2, first, second) : epochDay(2, second, first);
    }

    private double epochDay(int yearAt, int month, int day) {
        if (digits[yearAt] != 2 && digits[yearAt] != 4) {
            throw unreadable();
        }
        int year = numbers[yearAt] + (digits[yearAt] == 4 ? 0 : numbers[yearAt] < 70 ? 2000 : 1900);
        try {
            return (double) LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException impossible) {
            throw new DateTimeException("is not a day of the calendar", impossible);
        }
    }

    private double time(boolean dated) {
        int hour = whole();
        boolean clock = take(':');
        int minute = clock ? whole() : 0;
        double second = clock && take(':') ? whole() + fraction() : 0;
        take(' ');
        String rest = at < text.length() ? text.substring(at).toLowerCase(Locale.ROOT) : "";
        int half = rest.startsWith("am") || rest.startsWith("pm")
                ? 2
                : rest.startsWith("a.m.") || rest.startsWith("p.m.") ? 4 : 0;
        if (minute > 59 || second >= 61 || (dated && hour > 24) || (half > 0 ? hour > 12 : !clock)) {
            throw unreadable();
        }
        at += half;
        return 3600.0 * (half == 0 ? hour : hour % 12 + (rest.startsWith("p") ? 12 : 0)) + 60 * minute + second;
    }

    private double fraction() {
        double value = 0;
        if (take('.') || take(',')) {
            for (double place = 0.1; at < text.length() && Character.isDigit(text.charAt(at)); place /= 10) {
                value += place * Character.digit(text.charAt(at++), 10);
            }
        }
        return value;
    }

    private @Nullable Integer readOffset() {
        boolean has = at < text.length();
        int seconds = 0;
        if (has) {
            Matcher zone = ZONE.matcher(text.substring(at).strip());
            if (!zone.matches()) {
                throw new DateTimeException(
                        "ends in '" + text.substring(at).strip() + "'; write a time zone as an offset, such as +01:00");
            }
            if (zone.group(1) != null) {
                seconds = (zone.group(1).equals("-") ? -60 : 60)
                        * (60 * Integer.parseInt(zone.group(2))
                                + Integer.parseInt(Objects.toString(zone.group(3), "0")));
            }
        }
        if (zoned != null && zoned != has) {
            throw new DateTimeException(
                    has
                            ? "has a time zone, but earlier times have none"
                            : "has no time zone, but earlier times have one");
        }
        zoned = has;
        if (Math.abs(seconds) > ZoneOffset.MAX.getTotalSeconds()) {
            throw new DateTimeException("has an offset of over 18 hours");
        }
        return has ? seconds : null;
    }

    private int whole() {
        int from = at;
        int value = 0;
        while (at < text.length() && at - from < 5 && Character.isDigit(text.charAt(at))) {
            value = 10 * value + Character.digit(text.charAt(at++), 10);
        }
        if (at == from || at - from > 4) {
            throw unreadable();
        }
        return value;
    }

    private boolean take(char wanted) {
        boolean found = at < text.length() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private static DateTimeException unreadable() {
        return new DateTimeException("is not a date and time, such as 2024-01-31 08:30");
    }
}
