package orthant.jobs.io;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file's dates show of the order of day, month and year, where a date alone does not. */
public final class DateEvidence {
    /** A lead of so many dates is more than slips of the hand could undo. */
    private static final int DECISIVE = 1_000;

    private static final class Reading {
        final DateOrder order;
        long impossible;
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;

        Reading(DateOrder order) {
            this.order = order;
        }

        /** A day that is read as a year puts whole years between days that follow each other. */
        boolean scatters(Reading other) {
            return last - first > 4 * (other.last - other.first) + 300;
        }
    }

    private final List<Reading> readings = Stream.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
            .map(Reading::new)
            .toList();
    private @Nullable String sample;
    private @Nullable String dayOrMonth;

    DateEvidence() {}

    /** Takes a date's day in each order, or NaN where it cannot be read so. */
    void add(String cell, Map<DateOrder, Double> days) {
        for (Reading reading : readings) {
            double day = days.getOrDefault(reading.order, Double.NaN);
            if (Double.isNaN(day)) {
                reading.impossible++;
            } else {
                reading.first = Math.min(reading.first, day);
                reading.last = Math.max(reading.last, day);
            }
        }
        sample = sample == null ? cell : sample;
        if (dayOrMonth == null
                && Math.abs(days.getOrDefault(DateOrder.DMY, Double.NaN) - days.getOrDefault(DateOrder.MDY, Double.NaN))
                        > 0) {
            dayOrMonth = cell;
        }
    }

    /** Tells whether some date needed an order, and further dates could still change which. */
    public boolean isOpen() {
        long least = leastImpossible();
        return sample != null
                && readings.stream()
                                .filter(reading -> reading.impossible < least + DECISIVE)
                                .count()
                        > 1;
    }

    private long leastImpossible() {
        return readings.stream().mapToLong(reading -> reading.impossible).min().orElseThrow();
    }

    /**
     * Returns the order in which most dates are days of the calendar, and do not lie years apart; nothing if no date
     * needed one. Throws {@link DateTimeException}, naming the option, if that leaves a doubt.
     */
    public Optional<DateOrder> settle() {
        if (sample == null) {
            return Optional.empty();
        }
        long least = leastImpossible();
        List<Reading> left = new ArrayList<>(
                readings.stream().filter(reading -> reading.impossible == least).toList());
        Reading yearFirst = readings.get(readings.size() - 1);
        if (left.size() > 1 && left.remove(yearFirst)) {
            Reading closest = left.stream()
                    .min(Comparator.comparingDouble(reading -> reading.last - reading.first))
                    .orElseThrow();
            if (closest.scatters(yearFirst)) {
                return Optional.of(DateOrder.YMD);
            }
            if (!yearFirst.scatters(closest) && yearFirst.last > yearFirst.first) {
                left.add(yearFirst);
                throw doubt("'" + sample + "' may start or end with the year", left);
            }
        }
        if (left.size() > 1 && dayOrMonth != null) {
            throw doubt("'" + dayOrMonth + "' may have the day or the month first", left);
        }
        return Optional.of(left.get(0).order);
    }

    private static DateTimeException doubt(String problem, List<Reading> left) {
        return new DateTimeException(problem + ", and no other date settles it; give "
                + left.stream()
                        .map(reading -> "--dates " + reading.order.word())
                        .collect(Collectors.joining(" or ")));
    }
}
