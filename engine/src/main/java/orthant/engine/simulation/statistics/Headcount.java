package orthant.engine.simulation.statistics;

import java.util.Arrays;
import java.util.List;
import orthant.engine.simulation.time.TimeScale;

/** A number present, and the time that it spends in each zone between the levels asked for. */
class Headcount {
    /** Zone z holds the numbers above bound z and up to bound z + 1. */
    private final int[] bounds;

    private final double[] dwell;
    private int zone;
    private int below = -1;
    private int top;
    private double stamp;
    public int present;

    Headcount(List<Double> levels) {
        bounds = new int[levels.size() + 2];
        Arrays.setAll(
                bounds,
                i -> i == 0
                        ? -1
                        : i > levels.size()
                                ? Integer.MAX_VALUE
                                : levels.get(i - 1).intValue());
        dwell = new double[levels.size() + 1];
        top = bounds[1];
    }

    final void countIn(double now) {
        if (++present > top) {
            changeZone(now);
        }
    }

    final void countOut(double now) {
        if (--present <= below) {
            changeZone(now);
        }
    }

    private void changeZone(double now) {
        dwell[zone] += now - stamp;
        stamp = now;
        while (present > top) {
            below = top;
            top = bounds[++zone + 1];
        }
        while (present <= below) {
            top = below;
            below = bounds[--zone];
        }
    }

    /** Adds the time spent in each zone to cells in a row. */
    final void copyDwell(double[] row, int offset, double now, TimeScale scale) {
        changeZone(now);
        for (int z = 0; z < dwell.length; z++) {
            row[offset + z] += scale.time(dwell[z]);
        }
    }

    final void resetDwell(double now) {
        Arrays.fill(dwell, 0);
        stamp = now;
    }
}
