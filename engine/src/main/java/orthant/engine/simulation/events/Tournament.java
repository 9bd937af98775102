package orthant.engine.simulation.events;

import java.util.Arrays;

/**
 * A tournament tree, which finds the least of some times without a jump that depends on them. Each key holds a time's bits,
 * with the slot in place of the last few. One comparison of whole numbers so orders by time, and the lower slot wins a tie.
 */
final class Tournament {
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private Tournament() {}

    /** Returns a tree with at least so many slots, all at infinity. */
    static long[] of(int slots) {
        long[] tree = new long[Integer.highestOneBit(Math.max(1, slots - 1)) << 2];
        Arrays.fill(tree, NEVER);
        return tree;
    }

    static int slots(long[] tree) {
        return tree.length >> 1;
    }

    static int leaf(long[] tree, int slot) {
        return slots(tree) + slot;
    }

    static void set(long[] tree, int leaf, double time) {
        int slots = slots(tree);
        long key = (Double.doubleToRawLongBits(time) & -slots) | (leaf - slots);
        // The masks change nothing, but show the compiler that no index needs checking.
        for (int i = leaf; i > 1; i >>= 1) {
            tree[i & (tree.length - 1)] = key;
            key = Branchless.min(key, tree[(i ^ 1) & (tree.length - 1)]);
        }
        tree[1] = key;
    }

    /** Returns the slot with the least time, or slot 0 if all are at infinity. */
    static int first(long[] tree) {
        return (int) tree[1] & (slots(tree) - 1);
    }
}
