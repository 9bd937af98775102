package orthant.jobs.fit.visits;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import orthant.jobs.fit.reading.VisitTable;

/**
 * Gives an end to those who left unserved at a time that nobody noted. All that is known of such a customer's patience is
 * that it ran out before their turn came. The likeliest exponential patience is found by expectation-maximisation, and
 * each gets the wait that is expected under it.
 */
final class AbandonmentImputation {
    private static final int ROUNDS = 200;

    /** A row, and how long its customer would have had to wait. */
    private record Untimed(int row, double turn) {}

    private final VisitTable visits;
    private final BitSet unseen;
    private final StationQueues.Queue queue;
    private final double[] ends;

    private AbandonmentImputation(VisitTable visits, BitSet unseen, StationQueues.Queue queue) {
        this.visits = visits;
        this.unseen = unseen;
        this.queue = queue;
        this.ends = queue.rows()
                .filter(visits::isServed)
                .mapToDouble(visits::end)
                .sorted()
                .toArray();
    }

    /** Takes the last rows of cases that have neither start nor end, and gives an end to those who have gone. */
    static void settle(VisitTable visits, StationQueues queues, BitSet unseen) {
        if (unseen.isEmpty()) {
            return;
        }
        for (StationQueues.Queue queue : queues.all()) {
            AbandonmentImputation here = new AbandonmentImputation(visits, unseen, queue);
            for (int group : queue.rows()
                    .filter(unseen::get)
                    .map(visits::group)
                    .distinct()
                    .toArray()) {
                here.settle(group);
            }
        }
    }

    private void settle(int group) {
        List<Untimed> gone = find(group);
        double waited = 0;
        long quits = gone.size();
        for (int i = queue.from; i < queue.to; i++) {
            int row = queue.order[i];
            if (visits.group(row) == group && visits.waited(row) > 0) {
                waited += visits.waited(row);
                quits += visits.gaveUp(row) ? 1 : 0;
            }
        }
        double patience = (waited + gone.stream().mapToDouble(Untimed::turn).sum() / 2) / quits;
        for (int round = 0; round < ROUNDS; round++) {
            double guess = patience;
            patience = (waited
                            + gone.stream()
                                    .mapToDouble(one -> expected(one.turn(), guess))
                                    .sum())
                    / quits;
            if (Math.abs(patience - guess) <= 1e-9 * guess) {
                break;
            }
        }
        for (Untimed one : gone) {
            visits.close(one.row(), visits.arrival(one.row()) + expected(one.turn(), patience));
        }
    }

    /** Returns the mean of an exponential time that is known to be below a limit. */
    private static double expected(double limit, double mean) {
        return limit < 1e-6 * mean ? limit / 2 : mean - limit / Math.expm1(limit / mean);
    }

    /**
     * A customer has gone, and is not still waiting, if a later one of the same class began service. Where customers pass
     * each other, that one must be later by the longest wait.
     */
    private List<Untimed> find(int group) {
        double lastServed = queue.rows()
                .filter(row -> visits.group(row) == group && !Double.isNaN(visits.start(row)))
                .mapToDouble(visits::arrival)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        if (queue.overtaking.unexplainedShare() > 0) {
            lastServed -= queue.rows()
                    .filter(row -> visits.group(row) == group && visits.isServed(row))
                    .mapToDouble(visits::waited)
                    .max()
                    .orElse(0);
        }
        List<Overtaking.Precedence> precedences = queue.overtaking.precedences();
        BitSet above = new BitSet();
        BitSet below = new BitSet();
        precedences.stream().filter(pair -> pair.second() == group).forEach(pair -> above.set(pair.first()));
        precedences.stream().filter(pair -> pair.first() == group).forEach(pair -> below.set(pair.second()));
        double[] free = notTaken(above);
        List<Untimed> gone = new ArrayList<>();
        double ahead = Double.NEGATIVE_INFINITY;
        for (int i = queue.from; i < queue.to; i++) {
            int row = queue.order[i];
            if (visits.start(row) > ahead && !below.get(visits.group(row))) {
                ahead = visits.start(row);
            }
            if (unseen.get(row) && visits.group(row) == group && visits.arrival(row) < lastServed) {
                int turn = firstAfter(free, Math.max(ahead, visits.arrival(row)));
                if (turn < free.length) {
                    gone.add(new Untimed(row, free[turn] - visits.arrival(row)));
                }
            }
        }
        return gone;
    }

    /** Returns the ends of service after which the server did not go to somebody who was waiting in one of these classes. */
    private double[] notTaken(BitSet classes) {
        BitSet taken = new BitSet();
        for (int i = queue.from; i < queue.to; i++) {
            int row = queue.order[i];
            if (classes.get(visits.group(row)) && visits.start(row) > visits.arrival(row)) {
                int end = taken.previousClearBit(firstAfter(ends, visits.start(row)) - 1);
                if (end >= 0 && ends[end] >= visits.arrival(row)) {
                    taken.set(end);
                }
            }
        }
        return IntStream.range(0, ends.length)
                .filter(i -> !taken.get(i))
                .mapToDouble(i -> ends[i])
                .toArray();
    }

    private static int firstAfter(double[] sorted, double time) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
