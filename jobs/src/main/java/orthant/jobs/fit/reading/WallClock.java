package orthant.jobs.fit.reading;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.TimestampParser;

/**
 * Goes between true time, in which durations are measured, and the clock on the wall, which days and shifts follow. Both
 * are in seconds from 1970. With neither a zone nor offsets in the log, they are the same.
 */
public final class WallClock {
    static final double HOUR = 3_600;

    private static final double YEAR = 365 * TimestampParser.DAY;

    private final @Nullable ZoneId zone;

    /** The log's own offsets, by the hour of true time in which each was seen. */
    private final NavigableMap<Long, Integer> offsets = new TreeMap<>();

    private long conflicts;
    private long repeated;

    WallClock(@Nullable ZoneId zone) {
        this.zone = zone;
    }

    /** Returns the true time of one that was written. Of an hour that came twice, it is the first that is not too early. */
    double instant(double written, @Nullable Integer offset, double notBefore) {
        if (offset != null) {
            if (zone == null) {
                remember(hour(written - offset), offset);
            }
            return written - offset;
        }
        if (zone == null) {
            return written;
        }
        List<ZoneOffset> valid = zone.getRules().getValidOffsets(calendar(written));
        if (valid.isEmpty()) {
            throw new DateTimeException("is a time that the clocks skipped in " + zone);
        }
        repeated += valid.size() - 1;
        double first = written - valid.get(0).getTotalSeconds();
        return first < notBefore ? written - valid.get(valid.size() - 1).getTotalSeconds() : first;
    }

    /** Moves a time to the second of an hour that came twice, if that is not after the next time, which may be NaN. */
    double nearest(double instant, double next) {
        if (zone == null || !(instant < next)) {
            return instant;
        }
        double written = instant + lead(instant);
        List<ZoneOffset> valid = zone.getRules().getValidOffsets(calendar(written));
        double second = valid.size() == 2 ? written - valid.get(1).getTotalSeconds() : instant;
        return second <= next ? second : instant;
    }

    private void remember(long hour, int offset) {
        Integer known = offsets.putIfAbsent(hour, offset);
        if (known != null && known != offset) {
            conflicts++;
            offsets.put(hour, Math.min(known, offset));
        }
    }

    /** Ends the reading. Offsets that change more often than clocks do say nothing of the place, so one stands for all. */
    public void settle(ModelFile model) {
        if (repeated > 0) {
            model.warn(Words.count(repeated, "time") + " fell in the hour that came twice when the clocks went back;"
                    + " each was read so as to make its visit shortest");
        }
        if (offsets.isEmpty()) {
            return;
        }
        double years = (offsets.lastKey() - offsets.firstKey()) * HOUR / YEAR;
        offsets.keySet().removeIf(hour -> {
            Map.Entry<Long, Integer> before = offsets.lowerEntry(hour);
            return before != null && before.getValue().equals(offsets.get(hour));
        });
        if (offsets.size() - 1 + conflicts > 2 + 4 * years) {
            offsets.tailMap(offsets.firstKey(), false).clear();
            model.warn("the times have a mix of offsets, so hours of the day are those of "
                    + ZoneOffset.ofTotalSeconds(offsets.firstEntry().getValue()) + "; --zone names the local ones");
        }
    }

    /** Returns how far the wall clock is ahead at a true time. */
    public double lead(double instant) {
        if (zone != null) {
            return zone.getRules()
                    .getOffset(Instant.ofEpochSecond((long) Math.floor(instant + 1e-4)))
                    .getTotalSeconds();
        }
        return offsets.isEmpty()
                ? 0
                : offsets.floorEntry(Math.max(offsets.firstKey(), hour(instant + 1e-4)))
                        .getValue();
    }

    /** Tells whether the times are taken as they stand, so that a change of the clocks goes unseen. */
    boolean isNaive() {
        return zone == null && offsets.isEmpty();
    }

    public boolean isUtc() {
        return offsets.size() == 1 && offsets.containsValue(0);
    }

    static LocalDateTime calendar(double seconds) {
        return LocalDateTime.ofEpochSecond((long) Math.floor(seconds), 0, ZoneOffset.UTC);
    }

    static long hour(double seconds) {
        return (long) Math.floor(seconds / HOUR);
    }
}
