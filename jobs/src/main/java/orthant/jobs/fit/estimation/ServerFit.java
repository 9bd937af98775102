package orthant.jobs.fit.estimation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import orthant.jobs.fit.reading.VisitTable;

/** Finds a station's servers from how many were in service while others waited. */
final class ServerFit {
    private final BusyServerTimes whole = new BusyServerTimes();

    /** Takes a range of rows, in order of arrival, and tells the fits of shifts and capacity of each moment on the way. */
    ServerFit(VisitTable visits, int[] rows, int from, int to, ShiftFit shiftFit, CapacityFit capacityFit) {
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
            whole.add(started - ended, present > started + quit, next - now);
            shiftFit.add(now, next, started - ended, present > started + quit);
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
}
