package orthant.jobs.ingest.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives an end to those who left unserved at a time that nobody noted. All that is known of such a customer's patience is
 * that it ran out before their turn came. The likeliest exponential patience is found by expectation-maximisation, and
 * each gets the wait that is expected under it.
 */
final class Walkouts {
    private static final int ROUNDS = 200;

    /** A row, and how long its customer would have had to wait. */
    private record Walkout(int row, double turn) {}

    private final Visits visits;
    private final BitSet unseen;
    private final int[] rows;
    private final List<Overtaking.Precedence> precedences;
    private final double[] ends;

    /** Takes one station's rows, in order of arrival. */
    private Walkouts(Log log, BitSet unseen, int[] rows) {
        this.visits = log.visits();
        this.unseen = unseen;
        this.rows = rows;
        this.precedences =
                new Overtaking(visits, rows, 0, rows.length, log.classes().size()).precedences();
        this.ends = Arrays.stream(rows)
                .filter(visits::isServed)
                .mapToDouble(visits::end)
                .sorted()
                .toArray();
    }

    /** Takes the last rows of cases that have neither start nor end, and returns how many of them were given an end. */
    static long settle(Log log, BitSet unseen) {
        Visits visits = log.visits();
        long count = 0;
        int[] all =
                unseen.isEmpty() ? new int[0] : visits.sorted(log.stations().size(), visits::station, visits::byTime);
        for (int from = 0, to = 0; from < all.length; from = to) {
            while (to < all.length && visits.station(all[to]) == visits.station(all[from])) {
                to++;
            }
            int[] rows = Arrays.copyOfRange(all, from, to);
            Walkouts here = new Walkouts(log, unseen, rows);
            for (int group : Arrays.stream(rows)
                    .filter(unseen::get)
                    .map(visits::group)
                    .distinct()
                    .toArray()) {
                count += here.settle(group);
            }
        }
        return count;
    }

    private int settle(int group) {
        List<Walkout> gone = find(group);
        double waited = 0;
        long quits = gone.size();
        for (int row : rows) {
            if (visits.group(row) == group && visits.waited(row) > 0) {
                waited += visits.waited(row);
                quits += visits.gaveUp(row) ? 1 : 0;
            }
        }
        double patience = (waited + gone.stream().mapToDouble(Walkout::turn).sum() / 2) / quits;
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
        for (Walkout one : gone) {
            visits.close(one.row(), visits.arrival(one.row()) + expected(one.turn(), patience));
        }
        return gone.size();
    }

    /** Returns the mean of an exponential time that is known to be below a limit. */
    private static double expected(double limit, double mean) {
        return limit < 1e-6 * mean ? limit / 2 : mean - limit / Math.expm1(limit / mean);
    }

    /** A customer has gone, and is not still waiting, if a later one of the same class began service. */
    private List<Walkout> find(int group) {
        double lastServed = Arrays.stream(rows)
                .filter(row -> visits.group(row) == group && !Double.isNaN(visits.start(row)))
                .mapToDouble(visits::arrival)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        BitSet above = new BitSet();
        BitSet below = new BitSet();
        precedences.stream().filter(pair -> pair.second() == group).forEach(pair -> above.set(pair.first()));
        precedences.stream().filter(pair -> pair.first() == group).forEach(pair -> below.set(pair.second()));
        double[] free = notTaken(above);
        List<Walkout> gone = new ArrayList<>();
        double ahead = Double.NEGATIVE_INFINITY;
        for (int row : rows) {
            if (visits.start(row) > ahead && !below.get(visits.group(row))) {
                ahead = visits.start(row);
            }
            if (unseen.get(row) && visits.group(row) == group && visits.arrival(row) < lastServed) {
                int turn = firstAfter(free, Math.max(ahead, visits.arrival(row)));
                if (turn < free.length) {
                    gone.add(new Walkout(row, free[turn] - visits.arrival(row)));
                }
            }
        }
        return gone;
    }

    /** Returns the ends of service after which the server did not go to somebody who was waiting in one of these classes. */
    private double[] notTaken(BitSet classes) {
        BitSet taken = new BitSet();
        for (int row : rows) {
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
