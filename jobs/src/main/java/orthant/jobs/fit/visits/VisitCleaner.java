package orthant.jobs.fit.visits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.reading.VisitTable;

/** Leaves each case with one row for each visit, in the order in which the visits were made. */
final class VisitCleaner {
    private static final int LONGEST_TIE = 20;

    private record Move(int from, int to) {}

    private final VisitTable visits;
    private final int[] rows;
    private int size;
    private long exact;
    private long amended;
    private long changedQueue;

    /** Takes the rows in order of case and then of time, and overwrites them. */
    VisitCleaner(VisitTable visits, int[] rows) {
        this.visits = visits;
        this.rows = rows;
        dropRepeats();
        dropChangesOfQueue();
        orderTies();
    }

    int[] rows() {
        return size == rows.length ? rows : Arrays.copyOf(rows, size);
    }

    private void dropRepeats() {
        for (int row : rows) {
            int last = size == 0 ? row : rows[size - 1];
            if (size == 0 || !isOneCase(last, row)) {
                rows[size++] = row;
            } else if (visits.byTime(last, row) == 0) {
                exact++;
                rows[size - 1] = row;
                visits.drop(last);
            } else if (isOneVisit(last, row)) {
                amended++;
                boolean fuller = fullness(row) >= fullness(last);
                rows[size - 1] = fuller ? row : last;
                visits.drop(fuller ? last : row);
            } else {
                rows[size++] = row;
            }
        }
    }

    /** Two visits to a station can share a time only if the first took no time. */
    private boolean isOneVisit(int first, int second) {
        return visits.station(first) == visits.station(second)
                && ((visits.arrival(first) == visits.arrival(second) && visits.end(first) != visits.arrival(first))
                        || (visits.start(first) == visits.start(second) && visits.end(first) != visits.start(first)));
    }

    private int fullness(int row) {
        return (Double.isNaN(visits.start(row)) ? 0 : 2) + (Double.isNaN(visits.end(row)) ? 0 : 1);
    }

    /** No model can express a wait that the customer gave up for another queue. */
    private void dropChangesOfQueue() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (i + 1 < size && isOneCase(rows[i], rows[i + 1]) && visits.gaveUp(rows[i])) {
                changedQueue++;
                visits.drop(rows[i]);
            } else {
                rows[kept++] = rows[i];
            }
        }
        size = kept;
    }

    /** A coarse clock can give a case's visits the same times. They then go in the order that is usual in other cases. */
    private void orderTies() {
        boolean any = false;
        for (int i = 1; i < size && !any; i++) {
            any = isTie(rows[i - 1], rows[i]);
        }
        if (!any) {
            return;
        }
        Map<Move, Long> moves = new HashMap<>();
        for (int i = 1; i < size; i++) {
            if (isOneCase(rows[i - 1], rows[i]) && !isTied(i - 1) && !isTied(i)) {
                moves.merge(move(rows[i - 1], rows[i]), 1L, Long::sum);
            }
        }
        for (int from = 0, to = 1; from < size; from = to++) {
            while (to < size && isTie(rows[from], rows[to])) {
                to++;
            }
            for (int i = from; i < to - 1 && to - from <= LONGEST_TIE; i++) {
                promote(i, to, moves);
            }
        }
    }

    /** Brings to the front of some tied rows the one that the others least often lead to. */
    private void promote(int from, int to, Map<Move, Long> moves) {
        int best = from;
        long least = Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            int row = rows[i];
            long led = Arrays.stream(rows, from, to)
                    .filter(other -> other != row)
                    .mapToLong(other -> moves.getOrDefault(move(other, row), 0L))
                    .sum();
            best = led < least ? i : best;
            least = Math.min(least, led);
        }
        int first = rows[best];
        rows[best] = rows[from];
        rows[from] = first;
    }

    private boolean isTied(int at) {
        return (at > 0 && isTie(rows[at - 1], rows[at])) || (at + 1 < size && isTie(rows[at], rows[at + 1]));
    }

    private boolean isTie(int a, int b) {
        return isOneCase(a, b)
                && visits.arrival(a) == visits.arrival(b)
                && visits.start(a) == visits.start(b)
                && visits.end(a) == visits.end(b);
    }

    private Move move(int from, int to) {
        return new Move(visits.station(from), visits.station(to));
    }

    private boolean isOneCase(int a, int b) {
        return visits.caseKey(a) == visits.caseKey(b);
    }

    void warn(ModelFile model) {
        model.warn(exact, "row", "repeated another exactly, and counted once");
        model.warn(
                amended, "row", "repeated a visit with other or missing times; the fullest and latest record counted");
        model.warn(changedQueue, "visit", "ended unserved although the case went on, and did not count");
    }
}
