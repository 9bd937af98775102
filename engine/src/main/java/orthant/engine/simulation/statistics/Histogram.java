package orthant.engine.simulation.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The law of a time, in two forms. Narrow bins of equal relative width cover the whole run and give quantiles. A few
 * zones between thresholds are counted batch by batch, and give the shares below exact times and all the intervals.
 */
public final class Histogram {
    /** Waits are differences of clock readings, so one that equals a time in theory may lie this much above it. */
    private static final double SLACK = 1 + 1e-7;
    /** Bin 0 reaches up to this share of a typical time. It is not round, so that round times lie inside bins. */
    private static final double FLOOR = 0.9731 * 0x1p-14;

    private static final long ONE = Double.doubleToRawLongBits(1);

    private static final int COUNT_BITS = 48;
    private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;
    /** Marks a bin whose times go to their zones one by one. Once batches are long, only bins that a threshold splits do that. */
    private static final long EAGER = Long.MIN_VALUE;

    private final BatchLayout layout;
    private final double floor;
    private final double perFloor;
    private final int shift;
    /** Each bin's count; above that, the zone in which the bin starts; and in the sign, whether it is eager. */
    private long[] bins = new long[0];
    /** The zones' upper ends, the last at infinity. */
    private final double[] thresholds;

    private final long[] zones;
    /** For each zone, where the bins that start in it end, and what the lazy ones held when last gathered. */
    private final int[] ends;

    private final long[] gathered;
    private boolean lazy;

    /** There are 2 to the power of the bits bins for each doubling of the time. */
    public Histogram(BatchLayout layout, double typical, int bits) {
        this.layout = layout;
        floor = typical * FLOOR;
        perFloor = 1 / floor;
        shift = 52 - bits;
        zones = new long[layout.zones()];
        gathered = new long[layout.zones()];
        ends = new int[layout.zones()];
        thresholds = new double[layout.zones()];
        Arrays.fill(thresholds, Double.POSITIVE_INFINITY);
    }

    /** Counts every other time from the given one on. Their bins are at the same places in the other array. */
    public void add(double[] times, int[] places, int from, int end, int highest) {
        if (highest >= bins.length) {
            int known = bins.length;
            bins = Arrays.copyOf(bins, highest + (1 << (52 - shift)));
            label(known);
        }
        for (int i = tally(places, from, end); i < end; i = tally(places, i + 8, end)) {
            for (int k = i; k < Math.min(i + 8, end); k += 2) {
                addToZone(times[k], places[k]);
            }
        }
    }

    /**
     * Counts in fours up to the first four that may hold an eager bin, and returns where those start. All four places are
     * read before any bin is written, because on many hosts no read may pass a write whose place is not yet known.
     */
    private int tally(int[] places, int from, int end) {
        long[] counts = bins;
        int i = from;
        for (; i + 6 < end; i += 8) {
            int a = places[i];
            int b = places[i + 2];
            int c = places[i + 4];
            int d = places[i + 6];
            long marks = ++counts[a];
            marks |= ++counts[b];
            marks |= ++counts[c];
            marks |= ++counts[d];
            if (marks < 0) {
                return i;
            }
        }
        for (int k = i; k < end; k += 2) {
            counts[places[k]]++;
        }
        return i;
    }

    /** Adding the floor makes the first bins equally wide, so that no time is too small. */
    public int binOf(double time) {
        return (int) ((Double.doubleToRawLongBits(time * perFloor + 1) - ONE) >>> shift);
    }

    private void addToZone(double time, int bin) {
        if (bins[bin] >= 0) {
            return;
        }
        int zone = zoneOf(bin);
        while (time > thresholds[zone]) {
            zone++;
        }
        zones[zone]++;
    }

    private int zoneOf(int bin) {
        return (int) ((bins[bin] & ~EAGER) >>> COUNT_BITS);
    }

    /** Marks the bins from this one on, and keeps their counts. */
    private void label(int from) {
        int zone = 0;
        for (int bin = from; bin < bins.length; bin++) {
            while (bin > 0 && edge(bin) >= thresholds[zone]) {
                zone++;
            }
            ends[zone] = bin + 1;
            boolean eager = !lazy || edge(bin + 1) > thresholds[zone];
            bins[bin] = (bins[bin] & COUNT_MASK) | ((long) zone << COUNT_BITS) | (eager ? EAGER : 0);
        }
    }

    /** Adds to each zone what its lazy bins have gained since the last call. */
    private void gather() {
        long[] counts = bins;
        int start = 0;
        for (int zone = 0; zone < zones.length; zone++) {
            long sum = 0;
            int end = Math.max(start, ends[zone]);
            for (int bin = start; bin < end; bin++) {
                long count = counts[bin];
                sum += count & COUNT_MASK & ~(count >> 63);
            }
            start = end;
            zones[zone] += sum - gathered[zone];
            gathered[zone] = sum;
        }
    }

    /** Forgets all counts, after using them to put thresholds around the quantiles that are asked for. */
    public void refocus() {
        double[] cumulative = cumulative();
        double[] next = DoubleStream.concat(
                        layout.outputs().times().stream().mapToDouble(time -> time * SLACK),
                        layout.grid().stream().mapToDouble(chance -> edge(binAt(cumulative, chance) + 1)))
                .sorted()
                .toArray();
        startWith(next);
    }

    /** Forgets all counts, and takes another histogram's thresholds. */
    void focusAs(Histogram other) {
        startWith(other.thresholds);
    }

    /** Adds the counts of a histogram of the same bins, between batches. */
    void absorb(Histogram other) {
        int known = bins.length;
        bins = Arrays.copyOf(bins, Math.max(known, other.bins.length));
        label(known);
        for (int bin = 0; bin < other.bins.length; bin++) {
            bins[bin] += other.bins[bin] & COUNT_MASK;
        }
        if (lazy) {
            gather();
            Arrays.fill(zones, 0);
        }
    }

    private void startWith(double[] next) {
        System.arraycopy(next, 0, thresholds, 0, next.length);
        Arrays.fill(bins, 0);
        Arrays.fill(gathered, 0);
        Arrays.fill(ends, 0);
        lazy = false;
        label(0);
    }

    /** Moves the zones' counts to a batch. */
    public void drain(double[] row, int offset) {
        if (lazy) {
            gather();
        }
        long count = 0;
        for (int zone = 0; zone < zones.length; zone++) {
            row[offset + zone] += (double) zones[zone];
            count += zones[zone];
        }
        if (!lazy && count > bins.length / 2) {
            lazy = true;
            label(0);
            gather();
        }
        Arrays.fill(zones, 0);
    }

    /** Returns the number of zones that lie at or below one of the times asked for. */
    public int zonesUpTo(double time) {
        int count = 0;
        while (thresholds[count] <= time * SLACK) {
            count++;
        }
        return count;
    }

    /** Returns the count up to and including each bin. */
    double[] cumulative() {
        double[] cumulative = new double[Math.max(1, bins.length)];
        long total = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            total += bins[bin] & COUNT_MASK;
            cumulative[bin] = (double) total;
        }
        return cumulative;
    }

    /** Returns the first bin, of those in use, by whose end this share of the times has been counted. */
    static int binAt(double[] cumulative, double share) {
        double wanted = Math.max(0.5, share * cumulative[cumulative.length - 1]);
        int low = 0;
        int high = cumulative.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cumulative[middle] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the time at which a bin starts. */
    double edge(int bin) {
        return floor * (Double.longBitsToDouble(((long) bin << shift) + ONE) - 1);
    }
}
