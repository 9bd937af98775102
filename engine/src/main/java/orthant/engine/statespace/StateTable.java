package orthant.engine.statespace;

import java.util.Arrays;

/** Numbers states as they are met. Each is kept as a few bytes, since a map of objects would take ten times the memory. */
final class StateTable {
    private byte[] bytes = new byte[256];
    private int[] starts = new int[17];
    /** Open addressing: a state's hash in the high half, and its number plus 1 in the low one. */
    private long[] slots = new long[32];

    private int size;
    private int cursor;

    int size() {
        return size;
    }

    int bytes() {
        return starts[size];
    }

    /** Returns the state's number, which is the size so far if the state is new. */
    int number(NetworkState state) {
        int start = starts[size];
        if (bytes.length - start < 10 * state.runs()) {
            bytes = Arrays.copyOf(bytes, start + start / 2 + 10 * state.runs());
        }
        cursor = start;
        long mixed = 0;
        for (int run = 0; run < state.runs(); run++) {
            write(state.id(run));
            write(state.length(run));
            mixed = (Long.rotateLeft(mixed, 23) + ((long) state.id(run) << 20) + state.length(run))
                    * 0x9E3779B97F4A7C15L;
        }
        int hash = (int) (mixed >>> 32);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int known = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> 32) == hash
                    && Arrays.equals(bytes, starts[known], starts[known + 1], bytes, start, cursor)) {
                return known;
            }
        }
        slots[slot] = ((long) hash << 32) | ++size;
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
        }
        starts[size] = cursor;
        if (3L * size > 2L * slots.length) {
            grow();
        }
        return size - 1;
    }

    void read(int number, NetworkState state) {
        state.clear();
        for (cursor = starts[number]; cursor < starts[number + 1]; ) {
            int id = next();
            state.append(id, next());
        }
    }

    private void write(int value) {
        int rest = value;
        for (; rest >= 128; rest >>= 7) {
            bytes[cursor++] = (byte) (rest | 128);
        }
        bytes[cursor++] = (byte) rest;
    }

    private int next() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = bytes[cursor++];
            value |= (part & 127) << shift;
            if (part >= 0) {
                return value;
            }
        }
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
