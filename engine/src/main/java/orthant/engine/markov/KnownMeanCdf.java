package orthant.engine.markov;

import java.util.Arrays;

/**
 * Bounds with the lower one raised by the time's known mean. The mean is the area under the survival function, and the
 * upper bound accounts for most of it. Only the rest can lie between the two, which limits how long lost mass can last.
 */
public final class KnownMeanCdf implements CdfBounds {
    private static final int CELLS = 1_000;
    /** The grid ends at so many means. */
    private static final double REACH = 8;

    private final CdfBounds curve;
    private final double cell;
    /** For each cell, a value that the survival function is not below there; 0 after the grid. */
    private final double[] floors = new double[CELLS + 1];
    /** The area under the survival function that the floors leave over. */
    private final double spare;

    public KnownMeanCdf(CdfBounds curve, double mean) {
        this.curve = curve;
        cell = REACH * mean / CELLS;
        for (int k = 0; k < CELLS; k++) {
            floors[k] = 1 - curve.upper((k + 1) * cell);
        }
        spare = mean * (1 + 1e-9) - cell * Arrays.stream(floors).sum();
    }

    @Override
    public double lower(double time) {
        return Math.max(curve.lower(time), 1 - mostSurviving(time));
    }

    /** A survival of x at a time is at least x over every stretch that ends there, and the spare area must pay for each. */
    private double mostSurviving(double time) {
        double most = 1;
        double area = spare;
        for (int k = (int) Math.min(CELLS, time / cell); k >= 0; k--) {
            double length = time - k * cell;
            if (length > 0) {
                area += floors[k] * Math.min(cell, length);
                most = Math.min(most, area / length);
            }
        }
        return most;
    }

    @Override
    public double upper(double time) {
        return curve.upper(time);
    }
}
