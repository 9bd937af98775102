package orthant.jobs.fit.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The rows of a log, packed into 36 bytes each, in pages so that growing never copies. A missing time is NaN. */
public final class VisitTable {
    static final int MOST_ROWS = 500_000_000;

    /** The station of a row that is left out. */
    public static final int DROPPED = -1;

    private static final int SHIFT = 14;
    private static final int MASK = (1 << SHIFT) - 1;

    private final List<long[]> cases = new ArrayList<>();
    private final List<short[]> names = new ArrayList<>();
    private final List<double[]> times = new ArrayList<>();
    private int size;

    public void add(long caseKey, int station, int group, double arrival, double start, double end) {
        int at = size & MASK;
        if (at == 0) {
            cases.add(new long[MASK + 1]);
            names.add(new short[2 * (MASK + 1)]);
            times.add(new double[3 * (MASK + 1)]);
        }
        cases.get(size >> SHIFT)[at] = caseKey;
        double[] page = times.get(size >> SHIFT);
        page[3 * at] = arrival;
        page[3 * at + 1] = start;
        page[3 * at + 2] = end;
        relabel(size++, station, group);
    }

    public int size() {
        return size;
    }

    public long caseKey(int row) {
        return cases.get(row >> SHIFT)[row & MASK];
    }

    public int station(int row) {
        return names.get(row >> SHIFT)[2 * (row & MASK)];
    }

    /** Returns the number of the row's class. */
    public int group(int row) {
        return names.get(row >> SHIFT)[2 * (row & MASK) + 1];
    }

    public double arrival(int row) {
        return times.get(row >> SHIFT)[3 * (row & MASK)];
    }

    public double start(int row) {
        return times.get(row >> SHIFT)[3 * (row & MASK) + 1];
    }

    public double end(int row) {
        return times.get(row >> SHIFT)[3 * (row & MASK) + 2];
    }

    public boolean isServed(int row) {
        return !Double.isNaN(end(row) - start(row));
    }

    /** Tells whether the customer left without being served. */
    public boolean gaveUp(int row) {
        return Double.isNaN(start(row)) && !Double.isNaN(end(row));
    }

    public boolean leftAtOnce(int row) {
        return gaveUp(row) && end(row) == arrival(row);
    }

    /** Returns the time in the queue, or NaN if it had not ended. */
    public double waited(int row) {
        return (Double.isNaN(start(row)) ? end(row) : start(row)) - arrival(row);
    }

    public void relabel(int row, int station, int group) {
        short[] page = names.get(row >> SHIFT);
        page[2 * (row & MASK)] = (short) station;
        page[2 * (row & MASK) + 1] = (short) group;
    }

    public void close(int row, double end) {
        times.get(row >> SHIFT)[3 * (row & MASK) + 2] = end;
    }

    /** Counts times from another origin, in a unit so many times as long. */
    public void rescale(double origin, double length) {
        times.forEach(page -> Arrays.setAll(page, i -> (page[i] - origin) / length));
    }

    /** Frees the cases' keys, once rows have been joined into cases. */
    public void forgetCases() {
        cases.clear();
    }

    public int byTime(int a, int b) {
        int order = Double.compare(arrival(a), arrival(b));
        order = order != 0 ? order : Double.compare(start(a), start(b));
        order = order != 0 ? order : Double.compare(end(a), end(b));
        return order != 0 ? order : Integer.compare(station(a), station(b));
    }

    /** Returns the rows in order of bucket, and within each by the comparator. A row in a negative bucket is left out. */
    public int[] sorted(int buckets, IntUnaryOperator bucket, IntBinaryOperator comparator) {
        int[] next = new int[buckets + 1];
        IntStream.range(0, size).map(bucket).filter(b -> b >= 0).forEach(b -> next[b + 1]++);
        int[] scratch = new int[Arrays.stream(next).max().orElse(0) / 2 + 1];
        for (int b = 0; b < buckets; b++) {
            next[b + 1] += next[b];
        }
        int[] rows = new int[next[buckets]];
        for (int row = 0; row < size; row++) {
            int b = bucket.applyAsInt(row);
            if (b >= 0) {
                rows[next[b]++] = row;
            }
        }
        for (int b = 0; b < buckets; b++) {
            mergeSort(rows, b == 0 ? 0 : next[b - 1], next[b], scratch, comparator);
        }
        return rows;
    }

    /** The JDK sorts by a comparator only when each row is an object, which would take more memory than the log. */
    private static void mergeSort(int[] rows, int from, int to, int[] scratch, IntBinaryOperator comparator) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(rows, from, middle, scratch, comparator);
        mergeSort(rows, middle, to, scratch, comparator);
        if (comparator.applyAsInt(rows[middle - 1], rows[middle]) <= 0) {
            return;
        }
        System.arraycopy(rows, from, scratch, 0, middle - from);
        for (int left = 0, right = middle, out = from; left < middle - from; out++) {
            rows[out] = right < to && comparator.applyAsInt(rows[right], scratch[left]) < 0
                    ? rows[right++]
                    : scratch[left++];
        }
    }
}
