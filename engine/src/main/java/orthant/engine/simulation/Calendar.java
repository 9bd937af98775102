package orthant.engine.simulation;

import java.util.Arrays;

/**
 * Says which of a fixed set of slots is due first. It is a tournament tree of keys that hold a time's bits, with the
 * slot in place of the last few. One comparison of whole numbers so orders by time, and the lower slot wins a tie.
 */
final class Calendar {
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final int leaves;
    /** Slot s is the leaf at half the length plus s. Nodes hold the tree themselves, which saves a load an event. */
    final long[] tree;

    Calendar(int slots) {
        leaves = Integer.highestOneBit(Math.max(1, slots - 1)) << 1;
        tree = new long[2 * leaves];
        Arrays.fill(tree, NEVER);
    }

    static void set(long[] tree, int leaf, double time) {
        int leaves = tree.length >> 1;
        long key = (Double.doubleToRawLongBits(time) & -leaves) | (leaf - leaves);
        // The masks change nothing, but show the compiler that no index needs checking.
        for (int i = leaf; i > 1; i >>= 1) {
            tree[i & (tree.length - 1)] = key;
            key = Branchless.min(key, tree[(i ^ 1) & (tree.length - 1)]);
        }
        tree[1] = key;
    }

    /** Returns the slot that is due first, or slot 0 if none ever is. */
    int first() {
        return (int) tree[1] & (leaves - 1);
    }

    /** Returns the least gap at which two times near this one are sure to be told apart. */
    double resolution(double time) {
        return Math.ulp(time) * leaves;
    }
}
