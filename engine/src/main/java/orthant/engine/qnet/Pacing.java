package orthant.engine.qnet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import orthant.engine.method.Options;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.Influence;

/**
 * A correction for loads well below 1. The published model lets a station of load r smooth a burst as if it held 1 / r
 * times the queue that Little's law then reports there, so that part of the burst is counted nowhere. Pacing speeds up
 * the station's drift by 1 / r, and scales its coordinate back. It changes no product-form answer and no station on
 * its own, and it vanishes in heavy traffic.
 */
enum Pacing {
    /** The model as published. */
    NONE,
    /** Stations that feed each other share the pace of the busiest, so a loop on its own is as published. */
    LOOPS,
    /** Each station has its own pace. */
    STATIONS;

    /** A lighter station holds next to nothing anyway, and more speed would only spread the time scales. */
    private static final double LEAST_LOAD = 0.1;

    static Pacing of(Options options, Pacing fallback) {
        List<String> labels = Arrays.stream(values()).map(Pacing::label).toList();
        return values()[labels.indexOf(options.choice("pacing", fallback.label(), labels))];
    }

    private String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the factor on each station's spare capacity. */
    double[] paces(double[][] reflection, double[] loads) {
        double[] paces = new double[loads.length];
        for (int[] block : new Influence(reflection).blocks()) {
            double busiest =
                    Arrays.stream(DenseMatrices.select(loads, block)).max().orElseThrow();
            for (int k : block) {
                paces[k] = this == NONE ? 1 : 1 / Math.max(LEAST_LOAD, Math.min(1, this == LOOPS ? busiest : loads[k]));
            }
        }
        return paces;
    }
}
