package orthant.jobs.ingest.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Splits a log's rows by station. The order takes memory, so it is made when first wanted, and once. */
final class Queues {
    /** One station's range of rows, in order of arrival, and who passed whom there. */
    static final class Queue {
        final int[] order;
        final int from;
        final int to;
        final Overtaking overtaking;

        private Queue(Log log, int[] order, int from, int to) {
            this.order = order;
            this.from = from;
            this.to = to;
            this.overtaking =
                    new Overtaking(log.visits(), order, from, to, log.classes().size());
        }

        IntStream rows() {
            return Arrays.stream(order, from, to);
        }
    }

    private final Log log;
    private final List<Queue> queues = new ArrayList<>();

    Queues(Log log) {
        this.log = log;
    }

    /** Rows must have their final stations and classes by the first call. */
    List<Queue> all() {
        if (queues.isEmpty()) {
            Visits visits = log.visits();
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

    void forget() {
        queues.clear();
    }
}
