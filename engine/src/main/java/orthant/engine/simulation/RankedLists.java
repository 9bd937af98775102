package orthant.engine.simulation;

import java.util.Arrays;

/** One list of visits for each rank, linked through the visits themselves. */
final class RankedLists {
    private final int[] firsts;
    private final int[] lasts;
    int size;

    RankedLists(int ranks) {
        firsts = new int[ranks];
        Arrays.fill(firsts, -1);
        lasts = firsts.clone();
    }

    void addLast(Visit[] table, Visit visit, int rank) {
        link(table, visit, rank, lasts[rank], -1);
    }

    void addFirst(Visit[] table, Visit visit, int rank) {
        link(table, visit, rank, -1, firsts[rank]);
    }

    void remove(Visit[] table, Visit visit, int rank) {
        connect(table, rank, visit.previous, visit.next);
        size--;
    }

    /** Returns the first visit of the best rank. The lists must not all be empty. */
    int first() {
        int rank = 0;
        while (firsts[rank] < 0) {
            rank++;
        }
        return firsts[rank];
    }

    /** Returns the last visit of the worst rank. The lists must not all be empty. */
    int last() {
        int rank = lasts.length - 1;
        while (lasts[rank] < 0) {
            rank--;
        }
        return lasts[rank];
    }

    private void link(Visit[] table, Visit visit, int rank, int previous, int next) {
        connect(table, rank, previous, visit.id);
        connect(table, rank, visit.id, next);
        size++;
    }

    private void connect(Visit[] table, int rank, int previous, int next) {
        if (previous < 0) {
            firsts[rank] = next;
        } else {
            table[previous].next = next;
        }
        if (next < 0) {
            lasts[rank] = previous;
        } else {
            table[next].previous = previous;
        }
    }
}
