package orthant.engine.diffusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import orthant.engine.method.Figure;

/** Projects at one degree after another, and estimates from the last steps how far each mean has yet to go. */
final class Ladder {
    /** Beyond this many unknowns, simulating the diffusion is cheaper. */
    private static final int MOST_UNKNOWNS = 2_100;

    /** Below this degree the steps say too little of what is to come. */
    private static final int LEAST_DEGREE = 4;

    /** This many unknowns cost less than setting up the bases. */
    private static final int LEAST_UNKNOWNS = 60;

    /** Tails and densities settle more slowly than means, and this many unknowns cost next to nothing. */
    private static final int FOR_DETAIL = 300;

    private final AdjointSystem system;
    private final GrowingCholesky factor;
    private final int top;
    private final List<Expansion> rungs = new ArrayList<>();

    /** For each rung and mean, the most that the rung's test functions could have moved it. */
    final List<double[]> reaches = new ArrayList<>();

    final List<double[]> rests = new ArrayList<>();

    /** The coordinates of the constant, and of each linear function, along the orthonormalised columns. */
    private final double[][] parts;

    Ladder(Srbm process, Scales scales) {
        top = Projection.degreeWithin(process.dimension(), MOST_UNKNOWNS);
        system = Projection.system(process, scales, Projection.Style.MIXTURE, top);
        factor = new GrowingCholesky(system.matrix);
        parts = new double[process.dimension() + 1][0];
    }

    /** Tells whether a ladder in this dimension can get high enough to be trusted. */
    static boolean reaches(int dimension) {
        return MultiIndices.count(dimension, LEAST_DEGREE) <= MOST_UNKNOWNS;
    }

    /** Climbs until the wanted means are within the tolerance, and tells whether they are. */
    boolean settle(int[] wanted, double tolerance, boolean detailed) {
        boolean settled = false;
        int least = detailed ? FOR_DETAIL : LEAST_UNKNOWNS;
        while (degree() < top && !(settled && system.matrix.columnCount() >= least) && climb()) {
            settled = degree() >= LEAST_DEGREE
                    && Arrays.stream(wanted).allMatch(k -> halfWidth(k) <= tolerance * law(0).mean(k));
        }
        return settled;
    }

    int degree() {
        return rungs.size();
    }

    /** Returns the multiplications so far, roughly. */
    double work() {
        return Math.pow(system.matrix.columnCount(), 3) / 3;
    }

    Figure mean(int k) {
        return Ranges.around(law(0).mean(k), halfWidth(k));
    }

    Figure read(Reading reading) {
        double value = law(0).read(reading);
        double spread = 0;
        for (int back = 1; back <= 3; back++) {
            spread = Math.max(spread, Math.abs(law(back).read(reading) - value));
        }
        return Ranges.around(value, 2 * spread);
    }

    private double halfWidth(int k) {
        double mean = law(0).mean(k);
        double moved = Math.max(Math.abs(mean - law(1).mean(k)), Math.abs(mean - law(2).mean(k)));
        return Math.max(moved, 0.3 * rests.get(degree() - 1)[k]);
    }

    /** Returns the law at the top rung, or so many rungs below it. */
    Expansion law(int back) {
        return rungs.get(rungs.size() - 1 - back);
    }

    /** Raises the degree. Returns false if rounding has taken over, so that the ladder is of no more use. */
    boolean climb() {
        SparseColumns matrix = system.matrix;
        int first = matrix.columnCount();
        system.raise();
        factor.update();
        double[] residual = new double[matrix.rowCount()];
        residual[0] = 1;
        factor.removeProjection(residual);
        factor.removeProjection(residual);
        if (!factor.isSound() || !(residual[0] > 0)) {
            return false;
        }
        rungs.add(Expansion.of(system, residual));
        extendParts(first);
        reaches.add(reach(first, residual));
        return true;
    }

    private void extendParts(int first) {
        SparseColumns matrix = system.matrix;
        Arrays.setAll(parts, row -> Arrays.copyOf(parts[row], matrix.columnCount()));
        for (int column = first; column < matrix.columnCount(); column++) {
            for (int at = matrix.starts[column]; at < matrix.starts[column + 1]; at++) {
                if (matrix.rows[at] < parts.length) {
                    parts[matrix.rows[at]][column] = matrix.values[at];
                }
            }
        }
        for (double[] part : parts) {
            factor.forward(part, first);
        }
    }

    /**
     * A rung moves a mean by an inner product: of what it adds to the density, and of what it adds to the solution of
     * that mean's Poisson equation. The product of their lengths cannot be small by an accident of signs.
     */
    private double[] reach(int first, double[] residual) {
        double[] constant = parts[0];
        double[] reach = new double[parts.length - 1];
        double[] rest = new double[parts.length - 1];
        for (int k = 0; k < reach.length; k++) {
            double shift = residual[k + 1] / residual[0];
            double density = 0;
            double poisson = 0;
            for (int column = first; column < constant.length; column++) {
                double part = parts[k + 1][column] - shift * constant[column];
                density += constant[column] * constant[column];
                poisson += part * part;
            }
            double left = 1 - shift * shift * residual[0];
            for (double part : parts[k + 1]) left -= part * part;
            reach[k] = system.bases.get(k).deviation() * Math.sqrt(density * poisson) / residual[0];
            rest[k] = system.bases.get(k).deviation() * Math.sqrt(density * Math.max(0, left)) / residual[0];
        }
        rests.add(rest);
        return reach;
    }
}
