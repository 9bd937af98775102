package orthant.engine.simulation;

import java.util.Arrays;

/**
 * Says which of a fixed set of slots is due first. It is a tournament tree of keys that hold a time's bits, with the
 * slot in place of the last few. One comparison of whole numbers so orders by time, and the lower slot wins a tie.
 */
final class Calendar {
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final int leaves;
    private final long[] keys;

    Calendar(int slots) {
        leaves = Integer.highestOneBit(Math.max(1, slots - 1)) << 1;
        keys = new long[2 * leaves];
        Arrays.fill(keys, NEVER);
    }

    void set(int slot, double time) {
        long[] tree = keys;
        long key = (Double.doubleToRawLongBits(time) & -leaves) | slot;
        for (int i = leaves + slot; i > 1; i >>= 1) {
            tree[i] = key;
            key = Bits.min(key, tree[i ^ 1]);
        }
        tree[1] = key;
    }

    /** Returns the slot that is due first, or slot 0 if none ever is. */
    int first() {
        return (int) keys[1] & (leaves - 1);
    }

    /** Returns the least gap at which two times near this one are sure to be told apart. */
    double resolution(double time) {
        return Math.ulp(time) * leaves;
    }
}
