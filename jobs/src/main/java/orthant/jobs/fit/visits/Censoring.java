package orthant.jobs.fit.visits;

import java.util.Arrays;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;

/**
 * Tells which visits ended too late to show what came next. In a log with no arrivals, one who still waits at its end has
 * no row, and would pass for one who left. Late visits are left out of the routing whether or not another follows, so
 * that the shares lean neither way.
 */
final class Censoring {
    /** Where a queue grows, those still in it have waited somewhat longer than any who were served. */
    private static final double MARGIN = 1.25;

    private final VisitTable visits;
    private final double[] latest;

    /** Takes the rows in order of case and time. */
    Censoring(VisitLog log, int[] rows, LogClock timeline) {
        this.visits = log.visits();
        double[] longest = new double[log.stations().size()];
        if (log.gaps().arrivalsInferred()) {
            visits.eachCase(rows, (from, to) -> {
                for (int i = from + 1; i < to; i++) {
                    double unseen = visits.end(rows[i]) - visits.end(rows[i - 1]);
                    int station = visits.station(rows[i - 1]);
                    longest[station] = unseen > longest[station] ? unseen : longest[station];
                }
            });
        }
        this.latest = Arrays.stream(longest)
                .map(time -> time == 0
                        ? Double.POSITIVE_INFINITY
                        : timeline.to() - Math.min(MARGIN * time, timeline.span() / 2))
                .toArray();
    }

    boolean isLate(int row) {
        return visits.end(row) > latest[visits.station(row)];
    }
}
