package orthant.jobs.fit.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.jobs.fit.reading.VisitLog;
import orthant.jobs.fit.reading.VisitTable;

/** Splits a log's rows by station. The order takes memory, so it is made when first wanted, and once. */
public final class StationQueues {
    /** One station's range of rows, in order of arrival, and who passed whom there. */
    public static final class Queue {
        public final int[] order;
        public final int from;
        public final int to;
        public final Overtaking overtaking;

        private Queue(VisitLog log, int[] order, int from, int to) {
            this.order = order;
            this.from = from;
            this.to = to;
            this.overtaking =
                    new Overtaking(log.visits(), order, from, to, log.classes().size());
        }

        public IntStream rows() {
            return Arrays.stream(order, from, to);
        }
    }

    private final VisitLog log;
    private final List<Queue> queues = new ArrayList<>();

    public StationQueues(VisitLog log) {
        this.log = log;
    }

    /** Rows must have their final stations and classes by the first call. */
    public List<Queue> all() {
        if (queues.isEmpty()) {
            VisitTable visits = log.visits();
            int[] rows = visits.sorted(log.stations().size(), visits::station, visits::byTime);
            for (int from = 0, to = 0; from < rows.length; from = to) {
                while (to < rows.length && visits.station(rows[to]) == visits.station(rows[from])) {
                    to++;
                }
                queues.add(new Queue(log, rows, from, to));
            }
        }
        return queues;
    }

    public void forget() {
        queues.clear();
    }
}
