package orthant.engine.rbm.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.method.Figure;
import orthant.engine.method.Monitor;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;

/** Projects at one degree after another, and estimates from the last steps how far each mean has yet to go. */
public final class DegreeRefinement {
    /** Beyond this many unknowns, simulating the diffusion is cheaper. */
    private static final int MOST_UNKNOWNS = 2_100;

    /** Below this degree no function is steep enough to notice a fast station's response to a slow one's idle spells. */
    private static final int LEAST_DEGREE = 5;

    /** This many unknowns cost less than setting up the bases. */
    private static final int LEAST_UNKNOWNS = 60;

    /** Tails and densities settle more slowly than means, and this many unknowns cost next to nothing. */
    private static final int FOR_DETAIL = 300;

    /** The shares of the last moves, and of the residual error, that make a range. They were fitted on random networks. */
    private static final double MOVED_SHARE = 0.5;

    private static final double RESIDUAL_SHARE = 0.3;

    /** A direction with less than this share of the variance around it counts as having none. */
    private static final double LEAST_NOISE = 5e-4;

    private final AdjointSystem system;
    private final IncrementalCholesky factor;
    private final int top;
    private final List<DensityExpansion> expansions = new ArrayList<>();

    /** For each mean, how far it could still move if the density gained as much again as at the top degree. */
    private double[] residualError = {};

    /** The coordinates of the constant, and of each linear function, along the orthonormalised columns. */
    private final double[][] parts;

    public DegreeRefinement(Srbm process, MarginalScales scales) {
        top = Projection.degreeWithin(process.dimension(), MOST_UNKNOWNS);
        system = Projection.system(process, scales, Projection.Style.MIXTURE, top);
        factor = new IncrementalCholesky(system.matrix);
        parts = new double[process.dimension() + 1][0];
    }

    /** Tells whether the degree in this dimension can get high enough to be trusted. */
    public static boolean reaches(int dimension) {
        return MultiIndices.count(dimension, LEAST_DEGREE) <= MOST_UNKNOWNS;
    }

    /**
     * Tells whether noise reaches every direction. Where it does not, the adjoint relationship has solutions that are
     * not positive, and projections settle firmly on one of those.
     */
    public static boolean suits(Srbm process, MarginalScales scales) {
        double[][] root = DenseMatrices.root(process.covariance);
        return IntStream.range(0, root.length)
                .allMatch(k ->
                        process.covariance[k][k] > LEAST_NOISE * scales.wider(k).variance()
                                && root[k][k] * root[k][k] > LEAST_NOISE * process.covariance[k][k]);
    }

    /** Raises the degree until the wanted means are within the tolerance, and tells whether they are. */
    public boolean settle(int[] wanted, double tolerance, boolean detailed, Monitor monitor) {
        boolean settled = false;
        int least = detailed ? FOR_DETAIL : LEAST_UNKNOWNS;
        while (degree() < top
                && !(settled && system.matrix.columnCount() >= least)
                && !monitor.isCancelled()
                && raiseDegree()) {
            monitor.progress(
                    Math.pow(system.matrix.columnCount() / (double) MOST_UNKNOWNS, 3),
                    "projecting at degree " + degree());
            settled = isWithin(wanted, tolerance);
        }
        return settled;
    }

    public boolean isWithin(int[] wanted, double tolerance) {
        return degree() >= LEAST_DEGREE
                && Arrays.stream(wanted).allMatch(k -> halfWidth(k) <= tolerance * law(0).mean(k));
    }

    public int degree() {
        return expansions.size();
    }

    /** Returns the multiplications so far, roughly. */
    public double work() {
        return Math.pow(system.matrix.columnCount(), 3) / 3;
    }

    public Figure mean(int k) {
        return ApproximateFigures.around(law(0).mean(k), halfWidth(k));
    }

    public Figure read(Functional reading) {
        double value = law(0).read(reading);
        double spread = 0;
        for (int back = 1; back <= 3; back++) {
            spread = Math.max(spread, Math.abs(law(back).read(reading) - value));
        }
        return ApproximateFigures.around(value, 2 * spread);
    }

    private double halfWidth(int k) {
        double mean = law(0).mean(k);
        double moved = 0;
        // In few dimensions a degree adds few functions, so the look back goes on to where there were half as many.
        int d = residualError.length;
        for (int back = 1;
                back <= 2 || 2 * MultiIndices.count(d, degree() - back) >= MultiIndices.count(d, degree());
                back++) {
            moved = Math.max(moved, Math.abs(mean - law(back).mean(k)));
        }
        return MOVED_SHARE * moved + RESIDUAL_SHARE * residualError[k];
    }

    /** Returns the law at the top degree, or so many degrees below it. */
    private DensityExpansion law(int back) {
        return expansions.get(expansions.size() - 1 - back);
    }

    /** Raises the degree. Returns false if rounding has taken over, so that no higher one is of use. */
    boolean raiseDegree() {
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
        expansions.add(DensityExpansion.of(system, residual));
        extendParts(first);
        residualError = residualError(first, residual);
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
     * A mean's error is an inner product: of what the density still lacks, and of what is left unsolved of that mean's
     * Poisson equation. The second's length is known, and the top degree's gain stands for the first's. Unlike the last
     * moves of the mean, their product cannot be small by an accident of signs.
     */
    private double[] residualError(int first, double[] residual) {
        double gain = squaredLength(parts[0], first);
        return IntStream.range(0, parts.length - 1)
                .mapToDouble(k -> {
                    double unsolved =
                            1 - squaredLength(parts[k + 1], 0) - residual[k + 1] * residual[k + 1] / residual[0];
                    return system.bases.get(k).deviation() * Math.sqrt(gain * Math.max(0, unsolved)) / residual[0];
                })
                .toArray();
    }

    private static double squaredLength(double[] vector, int first) {
        double sum = 0;
        for (int i = first; i < vector.length; i++) {
            sum += vector[i] * vector[i];
        }
        return sum;
    }
}
