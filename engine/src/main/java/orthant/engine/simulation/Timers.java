package orthant.engine.simulation;

import java.util.Arrays;

/** A binary heap of numbered timers, any of which can be moved or cancelled. */
final class Timers {
    private double[] keys = {0, Double.POSITIVE_INFINITY, 0, 0};
    private int[] ids = new int[4];
    /** Each timer's place in the heap, which starts at 1; 0 for one that is not set. */
    private int[] places = new int[4];

    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    /** Returns the least key, or infinity. */
    double firstKey() {
        return keys[1];
    }

    int first() {
        return ids[1];
    }

    /** Sets or moves a timer. An infinite key cancels it. */
    void set(int id, double key) {
        if (key == Double.POSITIVE_INFINITY) {
            cancel(id);
            return;
        }
        if (id >= places.length) {
            places = Arrays.copyOf(places, 2 * id);
        }
        if (places[id] > 0) {
            rise(sinkHole(places[id]), id, key);
            return;
        }
        if (++size + 2 >= keys.length) {
            keys = Arrays.copyOf(keys, 2 * keys.length);
            ids = Arrays.copyOf(ids, keys.length);
        }
        keys[size + 1] = Double.POSITIVE_INFINITY;
        rise(size, id, key);
    }

    void cancel(int id) {
        if (id >= places.length || places[id] == 0) {
            return;
        }
        int place = places[id];
        int last = ids[size];
        double key = keys[size];
        places[id] = 0;
        keys[size--] = Double.POSITIVE_INFINITY;
        if (last != id) {
            rise(sinkHole(place), last, key);
        }
    }

    /** Moves a hole down to a leaf, which needs no jump that depends on the keys (Floyd's way), and returns it. */
    private int sinkHole(int from) {
        int hole = from;
        for (int child = 2 * hole; child <= size; child = 2 * hole) {
            child += Branchless.exceeds(keys[child], keys[child + 1]);
            put(hole, ids[child], keys[child]);
            hole = child;
        }
        return hole;
    }

    private void rise(int from, int id, double key) {
        int hole = from;
        while (hole > 1 && keys[hole >> 1] > key) {
            put(hole, ids[hole >> 1], keys[hole >> 1]);
            hole >>= 1;
        }
        put(hole, id, key);
    }

    private void put(int place, int id, double key) {
        keys[place] = key;
        ids[place] = id;
        places[id] = place;
    }
}
