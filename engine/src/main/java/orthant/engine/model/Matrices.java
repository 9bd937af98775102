package orthant.engine.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import orthant.engine.text.Words;

/** Checks the matrices that a user gives as lists of rows. */
final class Matrices {
    private Matrices() {}

    static DMatrixRMaj square(String key, List<List<Double>> rows, int order) {
        if (rows.size() != order || rows.stream().anyMatch(row -> row.size() != order)) {
            throw new ModelException(
                    key + " must have " + Words.count(order, "row") + " of " + Words.count(order, "number"), key);
        }
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix.set(i, j, Require.between(key, rows.get(i).get(j), -Require.LARGEST, Require.LARGEST));
            }
        }
        return matrix;
    }

    /** Tests the correlations, not the matrix itself, so that the units of the coordinates do not matter. */
    static void checkCovariance(DMatrixRMaj matrix) {
        int order = matrix.numRows;
        DMatrixRMaj correlation = new DMatrixRMaj(order, order);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double scale = Math.sqrt(matrix.get(i, i) * matrix.get(j, j));
                String cell = "row " + (i + 1) + ", column " + (j + 1) + " is " + Words.number(matrix.get(i, j));
                if (matrix.get(i, i) < 0 || !(Math.abs(matrix.get(i, j)) <= scale * (1 + Require.ROUNDING))) {
                    throw new ModelException("covariance is not positive semidefinite: " + cell, "covariance");
                }
                if (Math.abs(matrix.get(i, j) - matrix.get(j, i)) > Require.ROUNDING * scale) {
                    throw new ModelException(
                            "covariance is not symmetric: " + cell + ", but its mirror is "
                                    + Words.number(matrix.get(j, i)),
                            "covariance");
                }
                correlation.set(i, j, scale == 0 ? 0 : matrix.get(i, j) / scale);
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(order, false, true);
        if (!eigen.decompose(correlation)
                || IntStream.range(0, order).anyMatch(i -> eigen.getEigenvalue(i).real < -Require.ROUNDING * order)) {
            throw new ModelException(
                    "covariance is not positive semidefinite: some combination of the coordinates would have a negative variance",
                    "covariance");
        }
    }
}
