package orthant.jobs.fit.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import orthant.jobs.fit.reading.VisitTable;
import orthant.jobs.fit.visits.LogClock;
import orthant.jobs.fit.visits.OpeningHours;
import orthant.jobs.fit.visits.StationQueues;

/** Who was on duty at a station in each hour of the log, by its resource column. An hour is a 24th of the period. */
final class Rota {
    /** Somebody who had no customer for up to so many hours was still on duty. */
    private static final int LONGEST_LULL = 3;

    private static final int MOST_HOURS = 100_000;

    private final BitSet staff = new BitSet();
    private final long firstHour;
    private final int[] onDuty;

    Rota(VisitTable visits, StationQueues.Queue queue, OpeningHours hours, LogClock timeline) {
        long served = queue.rows().filter(visits::isServed).count();
        if (queue.rows().filter(row -> isNamed(visits, row)).count() >= 0.9 * served) {
            queue.rows().filter(row -> isNamed(visits, row)).forEach(row -> staff.set(visits.resource(row)));
        }
        double width = timeline.period() / LogClock.PARTS;
        boolean cyclic = timeline.cells() > 0 && !staff.isEmpty() && timeline.span() < MOST_HOURS * width;
        this.firstHour = cyclic ? CyclicProfile.cell(timeline.onWall(timeline.from()), width) : 0;
        this.onDuty = new int[cyclic ? (int) (timeline.span() / width) + 1 : 0];
        Map<Integer, BitSet> worked = new HashMap<>();
        queue.rows().filter(row -> cyclic && isNamed(visits, row)).forEach(row -> {
            // Work that only runs over the end of a shift does not extend it.
            double start = timeline.onWall(visits.start(row));
            long from = Math.max(0, CyclicProfile.cell(start, width) - firstHour);
            long to = Math.max(from + 1, CyclicProfile.cell(start + hours.work(visits, row), width) - firstHour);
            worked.computeIfAbsent(visits.resource(row), key -> new BitSet())
                    .set((int) Math.min(from, onDuty.length), (int) Math.min(to, onDuty.length));
        });
        worked.values().forEach(this::addSpells);
    }

    private static boolean isNamed(VisitTable visits, int row) {
        return visits.isServed(row) && visits.resource(row) != VisitTable.NOBODY;
    }

    private void addSpells(BitSet worked) {
        for (int hour = worked.nextSetBit(0); hour >= 0; ) {
            int next = worked.nextSetBit(hour + 1);
            int until = next >= 0 && next - hour - 1 <= LONGEST_LULL ? next : hour + 1;
            IntStream.range(hour, until).forEach(spent -> onDuty[spent]++);
            hour = next;
        }
    }

    /** Returns the numbers of the resources that served here; none if over a tenth of the services name nobody. */
    BitSet staff() {
        return staff;
    }

    boolean hasHours() {
        return onDuty.length > 0;
    }

    /** Returns the median number on duty in an hour of a cycle that has so many. */
    int usual(int hour, int hours) {
        int[] counts = IntStream.iterate(
                        Math.floorMod(hour - firstHour, hours), at -> at < onDuty.length, at -> at + hours)
                .map(at -> onDuty[at])
                .sorted()
                .toArray();
        return counts.length == 0 ? 0 : counts[counts.length / 2];
    }

    /** Tells whether some day of the week has under three quarters of the staff hours of another. */
    boolean variesByDay() {
        int week = LogClock.WEEKDAYS * LogClock.PARTS;
        int[] days = new int[LogClock.WEEKDAYS];
        IntStream.range(0, week).forEach(hour -> days[hour / LogClock.PARTS] += usual(hour, week));
        Arrays.sort(days);
        return days[0] < 0.75 * days[days.length - 1];
    }
}
