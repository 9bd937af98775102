package orthant.engine.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The time that a number present spends between the levels that are asked for. */
final class Dwell {
    private static final int TABULATED = 1 << 10;

    private final double[] levels;
    private final int[] zoneOf;
    private final double[] times;
    private double stamp;

    Dwell(double[] levels, int[] zoneOf) {
        this.levels = levels;
        this.zoneOf = zoneOf;
        this.times = new double[levels.length + 1];
    }

    /** Returns, for each small number, how many levels it is above. All gauges share the table. */
    static int[] tabulate(double[] levels) {
        return IntStream.range(0, TABULATED)
                .map(number -> search(levels, number))
                .toArray();
    }

    private static int search(double[] levels, int number) {
        int found = Arrays.binarySearch(levels, number);
        return found >= 0 ? found : -found - 1;
    }

    /** Books the time since the last change, in which so many were present. */
    void pass(int present, double now) {
        times[present < zoneOf.length ? zoneOf[present] : search(levels, present)] += now - stamp;
        stamp = now;
    }

    void copyTo(double[] row, int offset) {
        for (int zone = 0; zone < times.length; zone++) {
            row[offset + zone] += times[zone];
        }
    }

    void reset(double now) {
        Arrays.fill(times, 0);
        stamp = now;
    }
}
