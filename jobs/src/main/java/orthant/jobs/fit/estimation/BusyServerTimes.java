package orthant.jobs.fit.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The time that a station spent with each number in service: in all, and while somebody was waiting. */
final class BusyServerTimes {
    private double[] all = new double[4];
    private double[] queued = new double[4];

    void add(int busy, boolean waiting, double time) {
        if (busy >= all.length) {
            all = Arrays.copyOf(all, 2 * busy);
            queued = Arrays.copyOf(queued, 2 * busy);
        }
        all[busy] += time;
        queued[busy] += waiting ? time : 0;
    }

    void addAll(BusyServerTimes other) {
        for (int busy = 0; busy < other.all.length; busy++) {
            add(busy, true, other.queued[busy]);
            add(busy, false, other.all[busy] - other.queued[busy]);
        }
    }

    double total() {
        return Arrays.stream(all).sum();
    }

    /** Returns the time with somebody waiting and with at least from, but fewer than to, in service. */
    double waiting(int from, int to) {
        return Arrays.stream(queued, Math.min(from, queued.length), Math.min(to, queued.length))
                .sum();
    }

    double waiting() {
        return waiting(0, queued.length);
    }

    /** Returns the server time that was used beyond so many servers. */
    double workAbove(int servers) {
        return IntStream.range(0, all.length)
                .mapToDouble(busy -> Math.max(0, busy - servers) * all[busy])
                .sum();
    }

    /**
     * Returns the most in service at once, at least 1. While customers wait every server is busy, so a level that lasted
     * for far less time than that is a slip in the records.
     */
    int peak() {
        double slip = 0.01 * waiting();
        int peak = all.length - 1;
        while (peak > 1 && all[peak] <= slip) {
            peak--;
        }
        return peak;
    }

    /** Returns the usual number in service while somebody waited, or the peak if nobody did. */
    int saturation() {
        int usual = IntStream.range(0, queued.length)
                .reduce((a, b) -> queued[b] > queued[a] ? b : a)
                .orElseThrow();
        return queued[usual] > 0 ? usual : peak();
    }
}
