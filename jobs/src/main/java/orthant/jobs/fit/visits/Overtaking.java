package orthant.jobs.fit.visits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import orthant.jobs.fit.reading.VisitTable;

/** Counts who was served before someone who came earlier, and so tells first come, first served from priorities. */
public final class Overtaking {
    private static final int ENOUGH = 10;

    /** A class that goes before another. */
    public record Precedence(int first, int second) {}

    private final List<Precedence> precedences = new ArrayList<>();
    private final double share;

    /** Takes a range of rows at one station, in order of arrival. */
    Overtaking(VisitTable visits, int[] rows, int from, int to, int classes) {
        long[][] passes = new long[classes][classes];
        double[] latest = new double[classes];
        Arrays.fill(latest, Double.NEGATIVE_INFINITY);
        long overtakers = 0;
        long waiters = 0;
        for (int i = from; i < to; i++) {
            double start = visits.start(rows[i]);
            int group = visits.group(rows[i]);
            boolean overtook = false;
            for (int other = 0; other < classes; other++) {
                if (start < latest[other]) {
                    passes[group][other]++;
                    overtook = true;
                }
            }
            overtakers += overtook ? 1 : 0;
            waiters += overtook || start > visits.arrival(rows[i]) ? 1 : 0;
            latest[group] = start > latest[group] ? start : latest[group];
        }
        long explained = 0;
        long total = 0;
        for (int a = 0; a < classes; a++) {
            for (int b = 0; b < classes; b++) {
                total += passes[a][b];
                if (passes[a][b] >= ENOUGH && passes[a][b] > ENOUGH * passes[b][a]) {
                    precedences.add(new Precedence(a, b));
                    explained += passes[a][b];
                }
            }
        }
        share = total - explained < ENOUGH ? 0 : (double) overtakers / waiters * (total - explained) / total;
    }

    public List<Precedence> precedences() {
        return precedences;
    }

    /** Returns the share of those who met a queue and passed someone in it, other than by priority. */
    public double unexplainedShare() {
        return share;
    }

    /** Returns each class's rank, from 1, or nothing if the stations contradict each other. */
    public static Optional<int[]> ranks(List<Precedence> all, int classes) {
        int[] ranks = new int[classes];
        Arrays.fill(ranks, 1);
        for (int round = 0; round < classes; round++) {
            all.forEach(pair -> ranks[pair.second()] = Math.max(ranks[pair.second()], ranks[pair.first()] + 1));
        }
        return all.stream().allMatch(pair -> ranks[pair.first()] < ranks[pair.second()])
                ? Optional.of(ranks)
                : Optional.empty();
    }
}
