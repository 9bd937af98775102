package orthant.jobs.forecast;

import static orthant.jobs.forecast.TimeColumns.DAY;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.forecast.TimeColumns.Stamp;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;

/**
 * Lays a table's rows out as equal intervals, from the first day's midnight to the last day's end. The intervals are
 * those that really pass: an hour that the clocks skip is left out, and one that they repeat comes twice.
 */
final class IntervalGrid {
    /** An interval, with its row unless the table has a gap there. */
    record Slot(String label, CsvInput.@Nullable Line line) {}

    private static final int HOUR = 3_600;

    private final String file;
    private final TimeColumns.Days days;
    private final NavigableMap<Long, List<Stamp>> rows = new TreeMap<>();
    private final long length;
    private final long first;
    private final long end;
    private final DateTimeFormatter format;

    IntervalGrid(String file, TimeColumns.Stamps stamps) {
        this.file = file;
        this.days = stamps.days();
        onOneClock(stamps.rows())
                .forEach(row -> rows.computeIfAbsent(row.second(), absent -> new ArrayList<>())
                        .add(row));
        length = commonestStep();
        long midnight = Math.floorDiv(rows.firstKey(), DAY) * DAY;
        first = midnight + (rows.firstKey() - midnight) % length;
        end = (Math.floorDiv(rows.lastKey(), DAY) + 1) * DAY;
        String day = days == TimeColumns.Days.UNKNOWN ? "" : end - midnight > 7 * DAY ? "EEE d MMM " : "EEE ";
        format = DateTimeFormatter.ofPattern(day + (length % 60 == 0 ? "HH:mm" : "HH:mm:ss"), Locale.US);
        check();
    }

    /** Offsets that change more often than clocks do say nothing of the place, so the first stands for all. */
    private static List<Stamp> onOneClock(List<Stamp> written) {
        List<Stamp> sorted = written.stream()
                .sorted(Comparator.comparingLong(row -> row.second() - row.offset()))
                .toList();
        long changes = IntStream.range(1, sorted.size())
                .filter(i -> sorted.get(i).offset() != sorted.get(i - 1).offset())
                .count();
        int offset = sorted.get(0).offset();
        return changes <= 2 && sorted.stream().allMatch(row -> Math.abs(row.offset() - offset) <= HOUR)
                ? sorted
                : sorted.stream()
                        .map(row -> new Stamp(row.line(), row.second() - row.offset() + offset, offset))
                        .toList();
    }

    private long commonestStep() {
        Map<Long, Integer> steps = new TreeMap<>();
        rows.keySet().stream().skip(1).forEach(second -> steps.merge(second - rows.lowerKey(second), 1, Integer::sum));
        return steps.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow(() ->
                        fault(rows.firstKey(), "the table needs two times or more, to show how long an interval is"))
                .getKey();
    }

    private void check() {
        String usual = "the rows are mostly " + Forecast.describe((double) length) + " apart";
        if (DAY % length != 0) {
            throw fault(rows.firstKey(), usual + ", which does not divide a day");
        }
        for (long second : rows.keySet()) {
            if ((second - first) % length != 0) {
                throw fault(
                        second,
                        usual + ", but this one starts at " + calendar(second).toLocalTime()
                                + "; intervals must be of one length");
            }
        }
        if (days == TimeColumns.Days.UNKNOWN && end - first > DAY) {
            throw fault(rows.lastKey(), "an interval must start before 24:00; give the time at which each one starts");
        }
        if ((end - first) / length > Forecast.MOST_INTERVALS) {
            throw fault(
                    rows.lastKey(),
                    "from " + calendar(first).toLocalDate() + " to "
                            + calendar(rows.lastKey()).toLocalDate() + " is more than the limit of "
                            + Words.count(Forecast.MOST_INTERVALS, "interval"));
        }
    }

    /** Returns the seconds in an interval. */
    long length() {
        return length;
    }

    List<Slot> slots() {
        List<Slot> slots = new ArrayList<>();
        List<Slot> again = new ArrayList<>();
        for (long second = first; second < end; second += length) {
            long hour = Math.floorDiv(second, HOUR) * HOUR;
            List<Stamp> here = rows.getOrDefault(second, List.of());
            String label = format.format(calendar(second));
            if (here.size() > 1) {
                boolean repeated = here.size() == 2 && isRepeated(hour);
                if (!repeated) {
                    throw new BadInput(
                            file,
                            here.get(1).line().number(),
                            "the interval " + label + " is also on line "
                                    + here.get(0).line().number()
                                    + "; give each interval one row, with a column for each queue and the date beside the time");
                }
                again.add(new Slot(label + CycleClock.AGAIN, here.get(1).line()));
            }
            if (!here.isEmpty() || !isSkipped(hour)) {
                slots.add(new Slot(label, here.isEmpty() ? null : here.get(0).line()));
            }
            if (second + length >= hour + HOUR) {
                slots.addAll(again);
                again.clear();
            }
        }
        return slots;
    }

    private boolean isRepeated(long hour) {
        Map<Long, List<Stamp>> within = rows.subMap(hour, hour + HOUR);
        return within.size() * length == HOUR
                && within.values().stream().allMatch(same -> same.size() == 2)
                && clocksChange(hour, ZoneOffsetTransition::isOverlap);
    }

    private boolean isSkipped(long hour) {
        return rows.subMap(hour, hour + HOUR).isEmpty()
                && rows.containsKey(hour - length)
                && rows.containsKey(hour + HOUR)
                && clocksChange(hour, ZoneOffsetTransition::isGap);
    }

    /** The table names no place, so any will do whose clocks changed so at that hour. They change only at night. */
    private boolean clocksChange(long hour, Predicate<ZoneOffsetTransition> how) {
        LocalDateTime when = calendar(hour);
        return days == TimeColumns.Days.DATES
                && (when.getHour() < 4 || when.getHour() == 23)
                && ZoneId.getAvailableZoneIds().stream()
                        .map(zone -> ZoneId.of(zone).getRules().getTransition(when))
                        .filter(Objects::nonNull)
                        .anyMatch(how);
    }

    private static LocalDateTime calendar(long second) {
        return LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
    }

    private BadInput fault(long second, String problem) {
        return new BadInput(
                file, Objects.requireNonNull(rows.get(second)).get(0).line().number(), problem);
    }
}
