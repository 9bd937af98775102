package orthant.engine.simulation;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The law of a time, in two forms. Narrow bins of equal relative width cover the whole run and give quantiles. A few
 * zones between thresholds are counted batch by batch, and give the shares below exact times and all the intervals.
 */
final class Histogram {
    /** Waits are differences of clock readings, so one that equals a time in theory may lie this much above it. */
    private static final double SLACK = 1 + 1e-7;
    /** Bin 0 reaches up to this share of a typical time. It is not round, so that round times lie inside bins. */
    private static final double FLOOR = 0.9731 * 0x1p-14;

    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final int COUNT_BITS = 48;
    private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;

    private final Layout layout;
    private final double floor;
    private final double perFloor;
    private final int shift;
    /** Each bin's count, and above that the zone in which the bin starts. */
    private long[] bins = new long[0];
    /** The zones' upper ends, the last at infinity. */
    private final double[] thresholds;

    private final long[] zones;

    /** There are 2 to the power of the bits bins for each doubling of the time. */
    Histogram(Layout layout, double typical, int bits) {
        this.layout = layout;
        floor = typical * FLOOR;
        perFloor = 1 / floor;
        shift = 52 - bits;
        zones = new long[layout.zones()];
        thresholds = new double[layout.zones()];
        Arrays.fill(thresholds, Double.POSITIVE_INFINITY);
    }

    /** Adding the floor makes the first bins equally wide, so that no time is too small. */
    void add(double time) {
        int bin = (int) ((Double.doubleToRawLongBits(time * perFloor + 1) - ONE) >>> shift);
        if (bin >= bins.length) {
            extend(bin);
        }
        int zone = (int) (++bins[bin] >>> COUNT_BITS);
        while (time > thresholds[zone]) {
            zone++;
        }
        zones[zone]++;
    }

    private void extend(int bin) {
        int from = bins.length;
        bins = Arrays.copyOf(bins, bin + (4 << (52 - shift)));
        label(from);
    }

    private void label(int from) {
        int zone = 0;
        for (int bin = from; bin < bins.length; bin++) {
            while (edge(bin) > thresholds[zone] * SLACK) {
                zone++;
            }
            bins[bin] = (long) zone << COUNT_BITS;
        }
    }

    /** Forgets all counts, after using them to put thresholds around the quantiles that are asked for. */
    void refocus() {
        double[] cumulative = cumulative();
        double[] next = DoubleStream.concat(
                        layout.outputs().times().stream().mapToDouble(time -> time * SLACK),
                        layout.grid().stream().mapToDouble(chance -> edge(binAt(cumulative, chance) + 1)))
                .sorted()
                .toArray();
        System.arraycopy(next, 0, thresholds, 0, next.length);
        label(0);
    }

    void drain(double[] row, int offset) {
        for (int zone = 0; zone < zones.length; zone++) {
            row[offset + zone] += (double) zones[zone];
            zones[zone] = 0;
        }
    }

    /** Returns the number of zones that lie at or below one of the times asked for. */
    int zonesUpTo(double time) {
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
