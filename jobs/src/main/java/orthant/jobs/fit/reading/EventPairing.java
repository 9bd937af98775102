package orthant.jobs.fit.reading;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.jobs.draft.ModelFile;

/**
 * Joins a row for each event into a row for each visit, in place. An event is kept as a visit with only its own time.
 * Where a case has several visits open at a station, the oldest takes each event.
 */
final class EventPairing {
    private static final double NO_TIME = Double.NaN;

    private final VisitTable visits;
    private final BitSet started = new BitSet();
    private final Map<Integer, Deque<Integer>> waiting = new HashMap<>();
    private final Map<Integer, Deque<Integer>> serving = new HashMap<>();
    private long repeats;
    private long suspensions;

    EventPairing(VisitTable visits) {
        this.visits = visits;
    }

    /** Returns the times under which an event is kept, or null if it neither opens nor closes a wait or a service. */
    TimeCells.@Nullable Times times(Lifecycle transition, double time) {
        suspensions += transition == Lifecycle.SUSPEND ? 1 : 0;
        return switch (transition) {
            case SCHEDULE -> new TimeCells.Times(time, NO_TIME, NO_TIME);
            case START -> new TimeCells.Times(NO_TIME, time, NO_TIME);
            case COMPLETE -> new TimeCells.Times(NO_TIME, NO_TIME, time);
            case ABORT -> new TimeCells.Times(time, NO_TIME, time);
            case SUSPEND, OTHER -> null;
        };
    }

    private Lifecycle transition(int row) {
        if (Double.isNaN(visits.end(row))) {
            return Double.isNaN(visits.start(row)) ? Lifecycle.SCHEDULE : Lifecycle.START;
        }
        return Double.isNaN(visits.arrival(row)) ? Lifecycle.COMPLETE : Lifecycle.ABORT;
    }

    /** Pairs the events, and returns the stations at which some service was seen to start. */
    BitSet pair(ModelFile model) {
        for (int row = 0; row < visits.size(); row++) {
            if (transition(row) == Lifecycle.START) {
                started.set(visits.station(row));
            }
        }
        int[] rows = visits.byCase(this::byEvent);
        visits.eachCase(rows, (from, to) -> {
            waiting.clear();
            serving.clear();
            for (int i = to - 1; i > from; i--) {
                if (byEvent(rows[i - 1], rows[i]) == 0) {
                    repeats++;
                    visits.drop(rows[i]);
                }
            }
            for (int i = from; i < to; i++) {
                if (visits.station(rows[i]) != VisitTable.DROPPED) {
                    take(rows[i]);
                }
            }
        });
        visits.compact();
        model.warn(repeats, "event", "repeated another exactly, and counted once");
        model.warn(suspensions, "event", "suspended a service; the time until it resumed counts as service");
        return started;
    }

    private int byEvent(int a, int b) {
        int order = Double.compare(visits.firstTime(a), visits.firstTime(b));
        order = order != 0 ? order : transition(a).compareTo(transition(b));
        order = order != 0 ? order : Integer.compare(visits.station(a), visits.station(b));
        return order != 0 ? order : Integer.compare(visits.resource(a), visits.resource(b));
    }

    private void take(int row) {
        int station = visits.station(row);
        double time = visits.firstTime(row);
        Lifecycle transition = transition(row);
        if (transition == Lifecycle.SCHEDULE) {
            open(waiting, station).add(row);
            return;
        }
        Integer served =
                transition == Lifecycle.START ? null : open(serving, station).poll();
        Integer visit = served != null ? served : open(waiting, station).poll();
        if (transition == Lifecycle.START) {
            // The row of the start has the resource that did the work.
            visits.setTimes(row, visit == null ? NO_TIME : visits.arrival(visit), time, NO_TIME);
            open(serving, station).add(row);
            if (visit != null) {
                visits.merge(visit, row);
            }
        } else if (visit != null) {
            boolean delay = transition == Lifecycle.COMPLETE && !started.get(station);
            visits.setTimes(visit, visits.arrival(visit), delay ? visits.arrival(visit) : visits.start(visit), time);
            visits.merge(row, visit);
        } else if (transition == Lifecycle.ABORT) {
            visits.drop(row);
        }
    }

    private static Deque<Integer> open(Map<Integer, Deque<Integer>> byStation, int station) {
        return byStation.computeIfAbsent(station, key -> new ArrayDeque<>(2));
    }
}
