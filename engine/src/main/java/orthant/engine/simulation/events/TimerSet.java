package orthant.engine.simulation.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A priority queue of any number of items, each under a time that is not negative, any of which can be taken out. */
public final class TimerSet<T> {
    /** The handle of no timer. */
    public static final int NONE = -1;

    private final List<T> items = new ArrayList<>();
    private long[] tree = Tournament.of(2);
    private double[] times = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    private int[] spare = new int[2];
    private int spares;

    /** Adds an item, and returns the handle by which it can be removed. */
    public int add(T item, double time) {
        int handle = spares > 0 ? spare[--spares] : newHandle(item);
        items.set(handle, item);
        set(handle, time);
        return handle;
    }

    public void remove(int handle) {
        spare[spares++] = handle;
        set(handle, Double.POSITIVE_INFINITY);
    }

    /** Returns the least time, or infinity. */
    public double firstTime() {
        return times[firstHandle()];
    }

    int firstHandle() {
        return Tournament.first(tree);
    }

    /** Returns the item with the least time. There must be one. */
    public T first() {
        return items.get(firstHandle());
    }

    private void set(int handle, double time) {
        times[handle] = time;
        Tournament.set(tree, Tournament.leaf(tree, handle), time);
    }

    private int newHandle(T item) {
        int count = items.size();
        items.add(item);
        if (count == times.length) {
            tree = Tournament.of(2 * count);
            times = Arrays.copyOf(times, 2 * count);
            Arrays.fill(times, count, 2 * count, Double.POSITIVE_INFINITY);
            spare = new int[2 * count];
            for (int handle = 0; handle < count; handle++) {
                set(handle, times[handle]);
            }
        }
        return count;
    }
}
