package orthant.engine.timevarying.network;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.timevarying.frame.Piece;

/**
 * How long a customer of one step would wait if it never gave up. The work ahead of it is taken from the number that it
 * finds, and drains through the shifts that follow, less what those of a higher priority bring and more what gives up.
 */
final class Waits {
    /**
     * The queue in one cell, as this step sees it.
     *
     * @param found the law of the number that an arrival finds
     * @param each the work that one who waits puts ahead of this step, on average
     * @param service the mean service at the station, by the flows
     * @param patience the rate at which the work ahead gives up
     * @param drain the rate at which it falls otherwise
     */
    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    private record Line(
            CellRecord snapshot, double[] found, double each, double service, double patience, double drain) {}

    /** So many of the arrivals wait this long, on average. */
    record Group(double share, double time) {}

    /** Those who wait are put in at most so many groups, by the number that they find. */
    private static final int GROUPS = 8;

    /** Nobody is followed through more cells. */
    private static final int FURTHEST = 100_000;

    private final History history;
    private final Station station;
    private final double ownPatience;
    private final List<Line> lines = new ArrayList<>();

    Waits(History history, int index) {
        this.history = history;
        Step step = history.network.steps().get(index);
        station = history.network.stationOf(step);
        ownPatience = StationState.patience(step);
        int[] others = history.network.stepsAt(step.station());
        for (int c = 0; c < history.cells.size(); c++) {
            lines.add(line(index, others, c));
        }
    }

    private Line line(int index, int[] others, int cell) {
        CellRecord snapshot = history.at(index, cell);
        int rank =
                StationState.priority(history.network, history.network.steps().get(index));
        double queue = 0;
        double ahead = 0;
        double work = 0;
        double leaving = 0;
        double overtaking = 0;
        for (int k = 0; k < others.length; k++) {
            Step other = history.network.steps().get(others[k]);
            int otherRank = StationState.priority(history.network, other);
            double count = snapshot.queueArea[k] + 1e-100;
            queue += count;
            if (otherRank <= rank) {
                ahead += count;
                work += count * snapshot.service[k];
                leaving += count * snapshot.service[k] * StationState.patience(other);
            }
            overtaking += otherRank < rank ? snapshot.arrived[k] * snapshot.service[k] / history.length(cell) : 0;
        }
        double service = work / ahead;
        double patience = leaving / work;
        double drain = snapshot.servers - overtaking;
        if (patience > 0 && drain > 0) {
            // The customer in service does not give up: this makes the wait behind it alone come out right.
            drain = patience * service / Math.expm1(Math.min(30, patience * service / drain));
        }
        return new Line(snapshot, snapshot.found(), work / queue, service, patience, drain);
    }

    /** Returns the share of a cell's arrivals who are turned away. */
    double lost(int cell) {
        Line line = lines.get(cell);
        int full = station.capacity() - line.snapshot().low;
        return full < line.found().length ? line.found()[full] : 0;
    }

    /** Returns the groups of a cell's arrivals who are let in, with those who start at once first. */
    List<Group> groups(int cell) {
        Line line = lines.get(cell);
        double[] found = line.found();
        int low = line.snapshot().low;
        int end = Math.min(found.length, station.capacity() - low);
        int first = Math.max(0, Math.min(end, line.snapshot().servers - low));
        double atOnce = 0;
        double waiting = 0;
        for (int i = 0; i < end; i++) {
            atOnce += i < first ? found[i] : 0;
            waiting += i < first ? 0 : found[i];
        }
        List<Group> groups = new ArrayList<>(List.of(new Group(atOnce, 0)));
        double share = 0;
        double work = 0;
        for (int i = first; i < end; i++) {
            share += found[i];
            work += found[i] * work(cell, low + i);
            if (share > 0 && (share >= waiting / GROUPS || i == end - 1)) {
                addGroup(groups, cell, share, work / share);
                share = 0;
                work = 0;
            }
        }
        return groups;
    }

    /** Before a change of shift, the few who come too late to start by then may wait far longer, and are put apart. */
    private void addGroup(List<Group> groups, int cell, double share, double work) {
        double length = history.length(cell);
        boolean changes = lines.get(history.cells.next(cell)).snapshot().servers
                != lines.get(cell).snapshot().servers;
        double usual = clearing(changes ? history.start(cell) : history.middle(cell), work);
        double late = changes ? Math.min(usual, length) : 0;
        groups.add(new Group(share * (1 - late / length), usual));
        if (changes) {
            groups.add(new Group(share * late / length, clearing(history.start(cell) + length - late / 2, work)));
        }
    }

    /** Returns the number that an arrival finds, as a quantile of its law. */
    int found(int cell, double share) {
        Line line = lines.get(cell);
        double[] found = line.found();
        int i = 0;
        for (double left = share - found[0]; left > 0 && i < found.length - 1; left -= found[i]) {
            i++;
        }
        return line.snapshot().low + i;
    }

    /** Returns the mean work ahead of one who finds this number, which is at least that of the servers. */
    double work(int cell, int found) {
        Line line = lines.get(cell);
        return (found - line.snapshot().servers) * line.each()
                + (line.snapshot().servers == 0 ? line.service() / 2 : line.snapshot().residual);
    }

    /** Returns the mean service of those ahead. */
    double service(int cell) {
        return lines.get(cell).service();
    }

    /** Returns the mean wait of those who lose their server as a cell begins. They go to the front. */
    double afterInterruption(int cell) {
        double together = lines.get(cell).snapshot().interruptedTogether;
        return clearing(history.start(cell), service(cell) * (together + 1) / 2);
    }

    /** Returns how long it takes, from a time, until this much work has gone. */
    double clearing(double from, double work) {
        int cell = history.cellAt(from);
        double left = Math.max(0, history.start(cell) + history.length(cell) - history.wrapped(from));
        double ahead = work;
        double waited = 0;
        for (int count = 0; count < FURTHEST && waited * ownPatience < 30; count++) {
            Line line = lines.get(cell);
            double patience = line.patience();
            double needed = line.drain() <= 0
                    ? Double.POSITIVE_INFINITY
                    : patience == 0 ? ahead / line.drain() : Math.log1p(patience * ahead / line.drain()) / patience;
            if (needed <= left) {
                return waited + needed;
            }
            double fading = patience == 0 ? left : -Math.expm1(-patience * left) / patience;
            ahead -= fading * (patience * ahead + line.drain());
            waited += left;
            cell = history.cells.next(cell);
            left = history.length(cell);
            int more = lines.get(cell).snapshot().servers - line.snapshot().servers;
            ahead -= more < 0 && Piece.finishes(station) ? 0 : more * line.service();
            if (ahead <= 0) {
                break;
            }
        }
        return waited;
    }
}
