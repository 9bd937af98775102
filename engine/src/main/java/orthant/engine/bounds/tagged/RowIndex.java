package orthant.engine.bounds.tagged;

import java.util.Arrays;

/** Finds where the row of a count vector begins among all the states. It is a trie, needed only while building. */
final class RowIndex {
    /** For each depth and prefix, three numbers: the least and the largest next count, and the first child. */
    private final int[][] nodes;

    private final int[] used;
    private final int[] children;
    private final int[] starts;

    /** Lays the rows out from an offset on, each followed by one cell that stays zero. */
    RowIndex(TruncatedRegion region, int rows, int offset) {
        int depths = region.plan().stations().size();
        nodes = new int[depths][48];
        used = new int[depths];
        children = new int[depths + 1];
        starts = new int[rows + 1];
        starts[0] = offset;
        region.walk(Long.MAX_VALUE, this::add, counts -> {
            int row = children[depths]++;
            starts[row + 1] = starts[row] + region.length(counts) + 1;
            return true;
        });
    }

    private void add(int depth, int least, int most) {
        if (used[depth] == nodes[depth].length) {
            nodes[depth] = Arrays.copyOf(nodes[depth], 2 * used[depth]);
        }
        nodes[depth][used[depth]++] = least;
        nodes[depth][used[depth]++] = most;
        nodes[depth][used[depth]++] = children[depth];
        children[depth] += Math.max(0, most - least + 1);
    }

    /** Returns the first cell of each row, and then the end of the last. */
    int[] starts() {
        return starts;
    }

    /** Returns the first cell of a vector's row, or -1 if the vector is not kept. */
    int find(int[] counts) {
        int node = 0;
        for (int depth = 0; depth < nodes.length; depth++) {
            int[] level = nodes[depth];
            if (counts[depth] < level[3 * node] || counts[depth] > level[3 * node + 1]) {
                return -1;
            }
            node = level[3 * node + 2] + counts[depth] - level[3 * node];
        }
        return starts[node];
    }
}
