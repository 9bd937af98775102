package orthant.jobs.fit.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows of a log, packed into 36 bytes each, or 38 with a resource, in pages so that growing never copies. A missing
 * time is NaN.
 */
public final class VisitTable {
    static final int MOST_ROWS = 500_000_000;

    /** The station of a row that is left out. */
    public static final int DROPPED = -1;

    static final int MOST_RESOURCES = Short.MAX_VALUE;

    /** The resource of a row that names none. */
    public static final int NOBODY = -1;

    /** Takes a range of an order of rows. */
    @FunctionalInterface
    public interface Range {
        void take(int from, int to);
    }

    private static final int BUCKET_BITS = 22;
    private static final int SHIFT = 14;
    private static final int MASK = (1 << SHIFT) - 1;

    private final List<long[]> cases = new ArrayList<>();
    private final List<short[]> names = new ArrayList<>();
    private final List<double[]> times = new ArrayList<>();
    private final List<short[]> resources = new ArrayList<>();
    private int size;

    public void add(long caseKey, int station, int group, double arrival, double start, double end) {
        int at = size & MASK;
        if (at == 0) {
            cases.add(new long[MASK + 1]);
            names.add(new short[2 * (MASK + 1)]);
            times.add(new double[3 * (MASK + 1)]);
        }
        cases.get(size >> SHIFT)[at] = caseKey;
        setTimes(size, arrival, start, end);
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

    /** Returns the number of whoever served the row, or {@link #NOBODY}. */
    public int resource(int row) {
        return row >> SHIFT < resources.size() ? resources.get(row >> SHIFT)[row & MASK] - 1 : NOBODY;
    }

    void assign(int row, int resource) {
        while (resource != NOBODY && resources.size() <= row >> SHIFT) {
            resources.add(new short[MASK + 1]);
        }
        if (row >> SHIFT < resources.size()) {
            resources.get(row >> SHIFT)[row & MASK] = (short) (resource + 1);
        }
    }

    void forgetResources() {
        resources.clear();
    }

    /** Returns the earliest time that the row has. */
    double firstTime(int row) {
        return !Double.isNaN(arrival(row)) ? arrival(row) : Double.isNaN(start(row)) ? end(row) : start(row);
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

    public void drop(int row) {
        relabel(row, DROPPED, 0);
    }

    /** Drops a row, and gives another of the same visit its resource if that has none. */
    void merge(int row, int into) {
        if (resource(into) == NOBODY) {
            assign(into, resource(row));
        }
        drop(row);
    }

    /** Removes the rows that were dropped, which renumbers the rest. */
    void compact() {
        int kept = 0;
        for (int row = 0; row < size; row++) {
            if (station(row) != DROPPED) {
                cases.get(kept >> SHIFT)[kept & MASK] = caseKey(row);
                setTimes(kept, arrival(row), start(row), end(row));
                assign(kept, resource(row));
                relabel(kept++, station(row), group(row));
            }
        }
        size = kept;
        for (List<?> pages : List.of(cases, names, times, resources)) {
            pages.subList(Math.min(pages.size(), (size + MASK) >> SHIFT), pages.size())
                    .clear();
        }
    }

    void setTimes(int row, double arrival, double start, double end) {
        double[] page = times.get(row >> SHIFT);
        page[3 * (row & MASK)] = arrival;
        page[3 * (row & MASK) + 1] = start;
        page[3 * (row & MASK) + 2] = end;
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

    /**
     * Returns the rows case by case, and within each by the comparator. Keys are hashes, so cases come in random order,
     * and in the same one whatever the order of the rows.
     */
    public int[] byCase(IntBinaryOperator comparator) {
        int bits = Math.min(BUCKET_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(size));
        return sorted(1 << bits, row -> (int) (caseKey(row) >>> (Long.SIZE - bits)), (a, b) -> {
            int order = Long.compareUnsigned(caseKey(a), caseKey(b));
            return order != 0 ? order : comparator.applyAsInt(a, b);
        });
    }

    /** Hands over each case's range of some rows that are in order of case. */
    public void eachCase(int[] rows, Range range) {
        for (int from = 0, to = 0; from < rows.length; from = to) {
            long key = caseKey(rows[from]);
            while (to < rows.length && caseKey(rows[to]) == key) {
                to++;
            }
            range.take(from, to);
        }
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
