package orthant.jobs.fit.estimation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import orthant.jobs.fit.reading.VisitTable;
import orthant.jobs.fit.visits.Timeline;

/** Finds a station's servers, or its shifts, from how many were in service while others waited. */
final class ServerFit {
    private final Timeline timeline;
    private final BusyServerTimes whole = new BusyServerTimes();
    private final List<BusyServerTimes> byPart =
            Stream.generate(BusyServerTimes::new).limit(Timeline.PARTS).toList();

    /** Takes a range of rows, in order of arrival, and tells the capacity fit of each moment on the way. */
    ServerFit(VisitTable visits, int[] rows, int from, int to, Timeline timeline, CapacityFit capacityFit) {
        this.timeline = timeline;
        double[] starts = sorted(rows, from, to, row -> visits.isServed(row) ? visits.start(row) : Double.NaN);
        double[] ends = sorted(rows, from, to, row -> visits.isServed(row) ? visits.end(row) : Double.NaN);
        double[] quits = Arrays.stream(rows, from, to)
                .filter(visits::gaveUp)
                .mapToDouble(visits::end)
                .sorted()
                .toArray();
        int arrived = from;
        int started = 0;
        int ended = 0;
        int quit = 0;
        int present = 0;
        for (double now = visits.arrival(rows[from]); ; ) {
            int earlier = arrived;
            int left = 0;
            for (; arrived < to && visits.arrival(rows[arrived]) <= now; arrived++) {
                present += Double.isNaN(visits.end(rows[arrived])) ? 0 : 1;
                left += visits.leftAtOnce(rows[arrived]) ? 1 : 0;
            }
            started = passed(starts, started, now);
            ended = passed(ends, ended, now);
            quit = passed(quits, quit, now);
            capacityFit.add(arrived - earlier, left, present - ended - quit);
            double next = Math.min(
                    Math.min(arrived < to ? visits.arrival(rows[arrived]) : Double.POSITIVE_INFINITY, at(quits, quit)),
                    Math.min(at(starts, started), at(ends, ended)));
            if (next == Double.POSITIVE_INFINITY) {
                break;
            }
            add(now, next, started - ended, present > started + quit);
            now = next;
        }
    }

    /** NaN sorts last, and is never passed. */
    private static double[] sorted(int[] rows, int from, int to, IntToDoubleFunction time) {
        double[] times = new double[to - from];
        Arrays.setAll(times, i -> time.applyAsDouble(rows[from + i]));
        Arrays.sort(times);
        return times;
    }

    private static int passed(double[] times, int known, double now) {
        int count = known;
        while (count < times.length && times[count] <= now) {
            count++;
        }
        return count;
    }

    private static double at(double[] times, int index) {
        return index < times.length && !Double.isNaN(times[index]) ? times[index] : Double.POSITIVE_INFINITY;
    }

    private void add(double since, double until, int busy, boolean waiting) {
        whole.add(busy, waiting, until - since);
        if (timeline.period() > 0) {
            double lead = timeline.lead().applyAsDouble(since);
            double from = since + lead;
            double to = until + lead;
            double width = timeline.period() / Timeline.PARTS;
            long first = CyclicProfile.cell(from, width);
            for (long cell = first; cell < first + Timeline.PARTS && cell * width < to; cell++) {
                byPart.get(Math.floorMod(cell, Timeline.PARTS))
                        .add(
                                busy,
                                waiting,
                                Math.max(0, Math.min(to, (cell + 1) * width) - Math.max(from, cell * width)));
            }
        }
    }

    int servers() {
        return whole.peak();
    }

    boolean nobodyWaited() {
        return whole.waiting() == 0;
    }

    /** Returns the share of the time with a queue in which a server seemed idle. */
    double idleShare() {
        return nobodyWaited() ? 0 : whole.waiting(0, servers()) / whole.waiting();
    }

    /** Returns the servers in each part of the period, if one number does not explain the waiting and these do. */
    List<Integer> shifts() {
        if (idleShare() < 0.1 || timeline.period() == 0 || timeline.span() < 2 * timeline.period()) {
            return List.of();
        }
        List<Integer> servers = byPart.stream().map(BusyServerTimes::saturation).toList();
        double idle = 0;
        double overtime = 0;
        for (int p = 0; p < Timeline.PARTS; p++) {
            idle += byPart.get(p).waiting(0, servers.get(p));
            overtime += byPart.get(p).workAbove(servers.get(p));
        }
        return idle < 0.03 * whole.waiting() && overtime < 0.1 * whole.workAbove(0) && Collections.max(servers) > 0
                ? servers
                : List.of();
    }
}
