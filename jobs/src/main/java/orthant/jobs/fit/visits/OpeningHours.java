package orthant.jobs.fit.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;

/**
 * The times of the cycle at which a station stops work, and leaves its services paused. No service starts or ends then,
 * although some span them. The cycle is cut into the timeline's {@link LogClock#cells cells}.
 */
public final class OpeningHours {
    /** A quiet stretch is a closure if this many starts and ends were to be expected in it. */
    private static final int EXPECTED = 20;

    private static final int LEAST_PAUSED = 3;
    private static final double STRAY = 0.01;

    private final LogClock timeline;
    private final boolean[] closed;

    /** The closed cells before each one. */
    private final int[] before;

    private long paused;

    private OpeningHours(LogClock timeline, boolean[] closed) {
        this.timeline = timeline;
        this.closed = closed;
        this.before = new int[closed.length + 1];
        for (int cell = 0; cell < closed.length; cell++) {
            before[cell + 1] = before[cell] + (closed[cell] ? 1 : 0);
        }
    }

    /** Returns the hours of each station, by its number. Stays that mostly span the night, as in a bed, are not paused. */
    public static List<OpeningHours> of(VisitLog log, LogClock timeline) {
        VisitTable visits = log.visits();
        int stations = log.stations().size();
        double[][] events = new double[stations][timeline.cells()];
        long[] served = new long[stations];
        for (int row = 0; row < visits.size() && timeline.cells() > 0; row++) {
            if (visits.isServed(row) && !log.gaps().unstarted().get(visits.station(row))) {
                double end = Math.max(visits.start(row), visits.end(row) - 1e-6 * timeline.cellWidth());
                events[visits.station(row)][timeline.cell(visits.start(row))]++;
                events[visits.station(row)][timeline.cell(end)]++;
                served[visits.station(row)]++;
            }
        }
        List<OpeningHours> all = new ArrayList<>();
        Arrays.stream(events).forEach(counts -> all.add(new OpeningHours(timeline, closures(counts))));
        for (int row = 0; row < visits.size(); row++) {
            OpeningHours hours = all.get(visits.station(row));
            hours.paused += hours.pause(visits, row) > 0.99 * timeline.cellWidth() ? 1 : 0;
        }
        for (int station = 0; station < stations; station++) {
            long paused = all.get(station).paused;
            if (paused < Math.max(LEAST_PAUSED, 0.001 * served[station]) || 2 * paused > served[station]) {
                all.set(station, new OpeningHours(timeline, new boolean[timeline.cells()]));
            }
        }
        return all;
    }

    /** Looks for closures of every day first, and then for those of the week. */
    private static boolean[] closures(double[] events) {
        int days = events.length / LogClock.CELLS;
        if (days == 0) {
            return new boolean[0];
        }
        double[] daily = new double[LogClock.CELLS];
        for (int cell = 0; cell < events.length; cell++) {
            daily[cell % LogClock.CELLS] += events[cell];
        }
        double usual = Arrays.stream(daily).filter(count -> count > 0).average().orElse(0);
        boolean[] nights = quiet(daily, cell -> usual);
        boolean[] closed =
                quiet(events, cell -> nights[cell % LogClock.CELLS] ? 0 : daily[cell % LogClock.CELLS] / days);
        for (int cell = 0; cell < closed.length; cell++) {
            closed[cell] |= nights[cell % LogClock.CELLS];
        }
        return closed;
    }

    /** Marks the runs, which may wrap round, of two or more cells that have next to no events against those expected. */
    private static boolean[] quiet(double[] events, IntToDoubleFunction expected) {
        int count = events.length;
        boolean[] marked = new boolean[count];
        int busy = IntStream.range(0, count)
                .reduce((a, b) -> events[b] > events[a] ? b : a)
                .orElseThrow();
        int from = busy + 1;
        for (int at = from; at <= busy + count; at++) {
            double here = expected.applyAsDouble(at % count);
            if (at == busy + count || (here > 0 && events[at % count] > STRAY * here)) {
                double missed = IntStream.range(from, at)
                        .mapToDouble(cell -> expected.applyAsDouble(cell % count))
                        .sum();
                if (at - from >= 2 && missed >= EXPECTED) {
                    IntStream.range(from, at).forEach(cell -> marked[cell % count] = true);
                }
                from = at + 1;
            }
        }
        return marked;
    }

    public boolean pausesWork() {
        return before[closed.length] > 0;
    }

    /** Returns how many services were paused. */
    public long paused() {
        return paused;
    }

    public boolean isClosed(int cell) {
        return closed[cell];
    }

    /** Returns the time for which a row's service stood still. */
    public double pause(VisitTable visits, int row) {
        if (!pausesWork() || !visits.isServed(row)) {
            return 0;
        }
        double onWall = timeline.onWall(visits.end(row)) - timeline.onWall(visits.start(row));
        double still = closedUntil(visits.end(row)) - closedUntil(visits.start(row));
        // A stray service within a closure was work. The clocks change while the place is closed.
        return still < 1e-9 * timeline.cellWidth() || still > onWall - 1e-9 * timeline.cellWidth()
                ? 0
                : visits.end(row) - visits.start(row) - (onWall - still);
    }

    /** Returns the time that a row's service took, less any pause, or NaN if it is not known. */
    public double work(VisitTable visits, int row) {
        return visits.end(row) - visits.start(row) - pause(visits, row);
    }

    private double closedUntil(double time) {
        double cells = timeline.onWall(time) / timeline.cellWidth();
        long whole = (long) Math.floor(cells);
        int cell = Math.floorMod(whole, closed.length);
        return timeline.cellWidth()
                * ((double) Math.floorDiv(whole, closed.length) * before[closed.length]
                        + before[cell]
                        + (closed[cell] ? cells - whole : 0));
    }
}
