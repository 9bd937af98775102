package orthant.jobs.fit.reading;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Gives a visit with no arrival the end of its case's last visit before it, or else its own first time. */
final class ArrivalInference {
    /** More visits of one case than this are seldom open at once. */
    private static final int LOOK_BACK = 32;

    private ArrivalInference() {}

    /**
     * Fills in the arrivals, and returns the stations at which some case began with a wait that the log does not show.
     *
     * @param started where a row with only an end is a completion, the stations at which other services have a start;
     *     null if such a row is of a customer who gave up
     */
    static BitSet fill(VisitTable visits, @Nullable BitSet started) {
        BitSet unseenWaits = new BitSet();
        int[] rows = visits.byCase((a, b) -> {
            int order = Double.compare(visits.firstTime(a), visits.firstTime(b));
            return order != 0 ? order : Double.compare(visits.end(a), visits.end(b));
        });
        // Backwards, so that each visit sees the earlier ones as they were written.
        visits.eachCase(rows, (from, to) -> {
            for (int i = to - 1; i >= from; i--) {
                int row = rows[i];
                if (Double.isNaN(visits.arrival(row))) {
                    double before = lastEnd(visits, rows, Math.max(from, i - LOOK_BACK), i);
                    if (Double.isInfinite(before)) {
                        unseenWaits.set(visits.station(row));
                    }
                    fill(visits, row, Double.isInfinite(before) ? visits.firstTime(row) : before, started);
                }
            }
        });
        return unseenWaits;
    }

    private static double lastEnd(VisitTable visits, int[] rows, int from, int at) {
        double latest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < at; i++) {
            double end = visits.end(rows[i]);
            boolean repeat = visits.station(rows[i]) == visits.station(rows[at])
                    && visits.firstTime(rows[i]) == visits.firstTime(rows[at]);
            latest = !repeat && end > latest && end <= visits.firstTime(rows[at]) ? end : latest;
        }
        return latest;
    }

    private static void fill(VisitTable visits, int row, double arrival, @Nullable BitSet started) {
        if (started == null || !Double.isNaN(visits.start(row))) {
            visits.setTimes(row, arrival, visits.start(row), visits.end(row));
        } else if (started.get(visits.station(row))) {
            // Its start was not noted, so it becomes a service of unknown length.
            visits.setTimes(row, arrival, visits.end(row), Double.NaN);
        } else {
            visits.setTimes(row, arrival, arrival, visits.end(row));
        }
    }
}
