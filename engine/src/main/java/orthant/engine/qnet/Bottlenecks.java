package orthant.engine.qnet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.rbm.ClosedSubset;
import orthant.engine.rbm.StationarySolver;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.text.Words;

/**
 * Chooses the stations that the diffusion keeps, for the procedure in section 10 of Harrison and Williams 1987. The
 * others are taken to pass customers on at once, and get their waits from the product-form formula.
 *
 * @param leastLoad the least load of a station that is kept; null to decide by the network
 */
record Bottlenecks(@Nullable Double leastLoad) {
    /** Up to this many stations that act on each other are solved in full. */
    private static final int MOST_IN_FULL = 30;

    /** Stations are set aside only if they have at least this many times the spare capacity of those kept. */
    private static final double CLEAR_GAP = 1.5;

    boolean isGiven() {
        return leastLoad != null;
    }

    int[] choose(Srbm process, double[] loads) {
        double least = leastLoad != null ? leastLoad : isLarge(process) ? aboveLastGap(loads) : 0;
        return IntStream.range(0, loads.length)
                .filter(k -> loads[k] >= least * (1 - 1e-12))
                .toArray();
    }

    private static boolean isLarge(Srbm process) {
        return process.dimension() > MOST_IN_FULL
                && !process.hasProductForm()
                && ClosedSubset.split(process, List.of()).stream()
                        .anyMatch(part -> part.coordinates.cardinality() > MOST_IN_FULL);
    }

    /** Returns the least load above the last clear gap that keeps few enough stations; 0 if there is no such gap. */
    private static double aboveLastGap(double[] loads) {
        double[] spare = Arrays.stream(loads).map(load -> 1 - load).sorted().toArray();
        for (int kept = MOST_IN_FULL; kept > 0; kept--) {
            if (spare[kept] >= CLEAR_GAP * spare[kept - 1]) {
                return 1 - (spare[kept] + spare[kept - 1]) / 2;
            }
        }
        return 0;
    }

    /** Formula (10.1), which is the diffusion's mean when skew symmetry holds. */
    static double productFormMean(Srbm process, int k, double pushRate) {
        return process.covariance[k][k] / (2 * process.reflection[k][k] * pushRate);
    }

    static String note(List<String> kept, int all) {
        String formula = "waits from the product-form formula, which has no range and can be far off";
        return kept.isEmpty()
                ? "no station is kept as a bottleneck, so all get their " + formula
                : "reduced to the bottlenecks " + StationarySolver.list(kept)
                        + ", whose ranges are those of the reduced"
                        + " diffusion. The rest, " + Words.count(all - kept.size(), "station") + ", get their "
                        + formula
                        + ". bottlenecks: 0 keeps every station";
    }
}
