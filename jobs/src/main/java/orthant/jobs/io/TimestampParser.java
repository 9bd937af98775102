package orthant.jobs.io;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as seconds from 1970 on the log's own clock. It cuts a text into numbers and words, which takes
 * more spellings than a list of patterns would, and is several times as fast as trying them in turn.
 */
public final class TimestampParser {
    public static final double DAY = 86_400;

    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T _]?(\\d\\d)(\\d\\d)(\\d\\d)?(.*)");

    /** As the date command and Java print it: Thu Mar 14 13:05:00 CET 2024. */
    private static final Pattern YEAR_AFTER_TIME = Pattern.compile("(\\p{L}+ \\p{L}+ +\\d\\d?) (\\d\\d:.*) (\\d{4})");

    private static final Pattern FILLER = Pattern.compile("t|at|of|de|st|nd|rd|th|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");

    private final @Nullable DateOrder order;
    private final Map<String, Integer> months = new HashMap<>();
    private final int[] numbers = new int[3];
    private final int[] digits = new int[3];
    private final Map<DateOrder, Double> days = new EnumMap<>(DateOrder.class);
    private final DateEvidence evidence = new DateEvidence();
    private final ZoneNames zones;
    private String text = "";
    private int at;
    private @Nullable Boolean zoned;

    private @Nullable Integer offset;

    /**
     * Makes a parser for the times of one file.
     *
     * @param order null to read each date in the first order that fits it, and to gather {@link #dates evidence}
     * @param place settles the name of a zone, such as CST, that several places use
     */
    public TimestampParser(@Nullable DateOrder order, @Nullable ZoneId place) {
        this.order = order;
        this.zones = new ZoneNames(place);
    }

    /** Tells whether a number is a date and time, such as 202403141305. */
    public static boolean isCompact(String cell) {
        return (cell.length() == 12 || cell.length() == 14)
                && cell.matches("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d[0-2]\\d([0-5]\\d){1,2}");
    }

    public static boolean isTimeOfDay(String cell) {
        int colon = cell.indexOf(':');
        return colon > 0 && colon <= 3;
    }

    /** Returns the seconds by which the last time was ahead of UTC, if it said. */
    public @Nullable Integer offset() {
        return offset;
    }

    /** Returns what the dates so far show of their order. It is gathered only if none was given. */
    public DateEvidence dates() {
        return evidence;
    }

    /** Throws {@link DateTimeException}, with the reason, if the cell is no date or time. */
    public double seconds(String cell) {
        text = cell;
        if (cell.length() >= 12 && Character.isDigit(cell.charAt(4))) {
            Matcher compact = COMPACT.matcher(cell);
            if (compact.matches()) {
                text = compact.replaceFirst("$1-$2-$3 $4:$5" + (compact.group(6) == null ? "" : ":$6") + "$7");
            }
        } else if (cell.length() >= 20 && Character.isLetter(cell.charAt(0))) {
            text = YEAR_AFTER_TIME.matcher(cell).replaceFirst("$1 $3 $2");
        }
        at = 0;
        boolean dated = !isTimeOfDay(text);
        double day = dated ? day(cell) : 0;
        double time = at < text.length() ? time(dated) : 0;
        offset = readOffset(day * DAY + time);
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
                numbers[count] = whole(count + month == 0 ? 8 : 4);
                digits[count++] = at - from;
                if (at - from > 4) {
                    count = unpack();
                }
            } else if (Character.isLetter(c)) {
                month = word(month);
            } else if (" ,./-_".indexOf(c) >= 0 || (c == ':' && count + Math.min(1, month) == 3)) {
                at++;
            } else {
                throw unreadable();
            }
        }
        if (count + Math.min(1, month) != 3) {
            throw unreadable();
        }
        if (digits[0] == 4) {
            return checked(month > 0 ? epochDay(0, month, numbers[1]) : epochDay(0, numbers[1], numbers[2]));
        }
        if (month > 0 && (digits[1] == 4 || Character.isLetter(text.charAt(0)))) {
            return checked(epochDay(1, month, numbers[0]));
        }
        return month > 0 ? aroundMonth(cell, month) : inOrder(cell);
    }

    /** Cuts a date with no marks, such as 240314 or 14032024, into its three numbers. */
    private int unpack() {
        int packed = numbers[0];
        int length = digits[0];
        if (length != 6 && length != 8) {
            throw unreadable();
        }
        boolean yearLast = length == 8 && (packed / 1_000_000 < 19 || packed / 100 % 100 > 12);
        int last = yearLast ? 10_000 : 100;
        numbers[0] = packed / last / 100;
        numbers[1] = packed / last % 100;
        numbers[2] = packed % last;
        digits[0] = yearLast ? 2 : length - 4;
        digits[2] = yearLast ? 4 : 2;
        return 3;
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

    /** Reads 14-Mar-24. */
    private double aroundMonth(String cell, int month) {
        days.put(DateOrder.DMY, epochDay(1, month, numbers[0]));
        days.put(DateOrder.MDY, order == null ? Double.NaN : epochDay(1, month, numbers[0]));
        days.put(DateOrder.YMD, epochDay(0, month, numbers[1]));
        return chosen(cell);
    }

    /** Reads 14/03/24. No place that writes dates with dots puts the month first. */
    private double inOrder(String cell) {
        boolean dots = order == null && text.charAt(digits[0]) == '.';
        days.put(DateOrder.DMY, epochDay(2, numbers[1], numbers[0]));
        days.put(DateOrder.MDY, dots ? Double.NaN : epochDay(2, numbers[0], numbers[1]));
        days.put(DateOrder.YMD, epochDay(0, numbers[1], numbers[2]));
        return chosen(cell);
    }

    private double chosen(String cell) {
        if (order == null) {
            double day = checked(
                    days.values().stream().filter(Double::isFinite).findFirst().orElse(Double.NaN));
            evidence.add(cell, days);
            return day;
        }
        double day = days.getOrDefault(order, Double.NaN);
        if (Double.isNaN(day)) {
            throw new DateTimeException("is not a day of the calendar in the order " + order.word());
        }
        return day;
    }

    private static double checked(double day) {
        if (Double.isNaN(day)) {
            throw new DateTimeException("is not a day of the calendar");
        }
        return day;
    }

    /** Returns NaN if there is no such day. */
    private double epochDay(int yearAt, int month, int day) {
        int year = numbers[yearAt] + (digits[yearAt] == 4 ? 0 : numbers[yearAt] < 70 ? 2000 : 1900);
        boolean exists = (digits[yearAt] == 2 || digits[yearAt] == 4)
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
    }

    private double time(boolean dated) {
        int hour = whole(4);
        char mark = dated && at < text.length() && text.charAt(at) == '.' ? '.' : ':';
        boolean clock = take(mark);
        int from = at;
        int minute = clock ? whole(4) : 0;
        // 8.5 may be half past eight.
        boolean decimal = mark == '.' && at - from != 2;
        double second = clock && take(mark) ? whole(4) + fraction() : 0;
        take(' ');
        String rest = at < text.length() ? text.substring(at).toLowerCase(Locale.ROOT) : "";
        int half = rest.startsWith("a.m.") || rest.startsWith("p.m.")
                ? 4
                : (rest.startsWith("am") || rest.startsWith("pm")) && !rest.startsWith("america") ? 2 : 0;
        if (decimal || minute > 59 || second >= 61 || (dated && hour > 24) || (half > 0 ? hour > 12 : !clock)) {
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

    private @Nullable Integer readOffset(double written) {
        boolean has = at < text.length();
        int seconds = has ? zones.offset(text.substring(at).strip(), written) : 0;
        if (zoned != null && zoned != has) {
            throw new DateTimeException(
                    has
                            ? "has a time zone, but earlier times have none"
                            : "has no time zone, but earlier times have one");
        }
        zoned = has;
        return has ? seconds : null;
    }

    private int whole(int mostDigits) {
        int from = at;
        int value = 0;
        while (at < text.length() && at - from <= mostDigits && Character.isDigit(text.charAt(at))) {
            value = 10 * value + Character.digit(text.charAt(at++), 10);
        }
        if (at == from || at - from > mostDigits) {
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
