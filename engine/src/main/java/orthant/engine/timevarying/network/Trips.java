package orthant.engine.timevarying.network;

import java.util.Arrays;
import java.util.List;
import orthant.engine.model.Branch;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.frame.Totals;
import orthant.engine.timevarying.frame.Totals.Sum;

/** The means of a visit, and of the rest of a trip, by step and cell. Trips are found backwards over routes and time. */
final class Trips {
    private static final List<Sum> SUMS =
            List.of(Sum.WAIT, Sum.SOJOURN, Sum.WAITED, Sum.GAVE_UP, Sum.LOST, Sum.SERVED, Sum.SOJOURN_OF_SERVED);
    private static final int WAIT = 0;
    private static final int SOJOURN = 1;
    private static final int WAITED = 2;
    private static final int GAVE_UP = 3;
    private static final int LOST = 4;
    private static final int SERVED = 5;
    private static final int SOJOURN_OF_SERVED = 6;

    /** What lies ahead of one who leaves after a completed service. */
    private static final double[] DONE = {0, 0, 0, 0, 0, 1, 0};

    private final History history;
    private final List<Visits> visits;

    /** By step and cell, the sums for one who comes there, to the end of its trip. */
    private final double[][][] ahead;

    Trips(History history, List<Visits> visits, Effort effort) {
        this.history = history;
        this.visits = visits;
        int cells = history.cells.size();
        ahead = new double[visits.size()][cells][];
        Arrays.stream(ahead).forEach(step -> Arrays.fill(step, DONE));
        double tolerance = cells == 1 ? 1e-14 : 1e-4;
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int c = cells - 1; c >= 0; c--) {
                for (int s = visits.size() - 1; s >= 0; s--) {
                    double[] next = means(s, c, true);
                    moved |= Math.abs(next[SOJOURN] - ahead[s][c][SOJOURN]) > tolerance * next[SOJOURN];
                    ahead[s][c] = next;
                }
            }
            effort.spend(500.0 * cells * visits.size());
        }
    }

    /** Adds the sums of so many who come to a step in a cell: for that visit, or for their trips from there. */
    void add(Totals totals, int step, int cell, double count, boolean wholeTrip) {
        double[] means = wholeTrip ? ahead[step][cell] : means(step, cell, false);
        for (int i = 0; i < means.length; i++) {
            totals.add(SUMS.get(i), count * means[i]);
        }
        totals.add(Sum.ARRIVED, count)
                .add(Sum.ADMITTED, count * (1 - visits.get(step).waits.lost(cell)));
    }

    private double[] means(int step, int cell, boolean onward) {
        double[] sums = new double[DONE.length];
        sums[LOST] = visits.get(step).waits.lost(cell);
        for (Visits.Fate fate : visits.get(step).fates(cell)) {
            double served = fate.share() * fate.served();
            sums[WAIT] += fate.share() * fate.waiting();
            sums[SOJOURN] += fate.share() * fate.sojourn();
            sums[WAITED] += fate.share() * fate.waited();
            sums[GAVE_UP] += fate.share() - served;
            if (!onward) {
                follow(sums, served, fate, DONE);
                continue;
            }
            // The next visit begins at any time in a stretch as long as the cell, which mostly overlaps two.
            double time = history.wrapped(history.start(cell) + fate.duration());
            int first = history.cellAt(time);
            double early = Math.min(1, (history.start(first) + history.length(first) - time) / history.length(cell));
            for (Branch branch : history.network.steps().get(step).branches()) {
                double share = served * branch.share();
                if (branch.exits()) {
                    follow(sums, share, fate, DONE);
                } else {
                    follow(sums, share * early, fate, ahead[branch.target()][first]);
                    follow(sums, share * (1 - early), fate, ahead[branch.target()][history.cells.next(first)]);
                }
            }
        }
        return sums;
    }

    private static void follow(double[] sums, double share, Visits.Fate fate, double[] later) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += share * later[i] * (i == WAITED ? 1 - fate.waited() : 1);
        }
        sums[SOJOURN_OF_SERVED] += share * later[SERVED] * fate.duration();
    }
}
