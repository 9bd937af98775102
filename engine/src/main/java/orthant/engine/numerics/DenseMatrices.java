package orthant.engine.numerics;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Arithmetic on small matrices that keeps zeros exact, whatever the units of the coordinates. The zeros say which
 * stations act on which, and a general solver would fill them with rounding.
 */
public final class DenseMatrices {
    /** A sum this much smaller than its terms is what rounding leaves of zero. */
    private static final double CANCELLED = 1e-12;

    private DenseMatrices() {}

    public static double[] select(double[] vector, int[] kept) {
        double[] part = new double[kept.length];
        Arrays.setAll(part, i -> vector[kept[i]]);
        return part;
    }

    public static double[][] select(double[][] matrix, int[] kept) {
        double[][] part = new double[kept.length][];
        Arrays.setAll(part, i -> select(matrix[kept[i]], kept));
        return part;
    }

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the matrix with each row times its factor. */
    public static double[][] scaleRows(double[][] matrix, double[] factors) {
        double[][] scaled = new double[matrix.length][];
        Arrays.setAll(
                scaled,
                i -> Arrays.stream(matrix[i]).map(entry -> entry * factors[i]).toArray());
        return scaled;
    }

    /** Returns the matrix with each column times its factor. */
    public static double[][] scaleColumns(double[][] matrix, double[] factors) {
        double[][] scaled = copy(matrix);
        for (double[] row : scaled) {
            Arrays.setAll(row, j -> row[j] * factors[j]);
        }
        return scaled;
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        Arrays.setAll(product, i -> dot(matrix[i], vector));
        return product;
    }

    public static double dot(double[] left, double[] right) {
        double sum = 0;
        double size = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
            size += Math.abs(left[i] * right[i]);
        }
        return Math.abs(sum) <= CANCELLED * size ? 0 : sum;
    }

    /** Returns the covariance of map x, where x has the given covariance. */
    public static double[][] transform(double[][] map, double[][] covariance) {
        double[][] result = new double[map.length][map.length];
        for (int i = 0; i < map.length; i++) {
            double[] half = times(covariance, map[i]);
            for (int j = 0; j <= i; j++) {
                result[i][j] = dot(map[j], half);
                result[j][i] = result[i][j];
            }
            result[i][i] = Math.max(0, result[i][i]);
        }
        return result;
    }

    /** Takes a multiple of one row from another. */
    public static void subtract(double[] row, double factor, double[] other) {
        for (int j = 0; j < row.length && factor != 0; j++) {
            double rest = row[j] - factor * other[j];
            row[j] = Math.abs(rest) <= CANCELLED * Math.abs(row[j]) ? 0 : rest;
        }
    }

    /** Inverts by pivots on the diagonal, which no change of units disturbs. Empty if the matrix is singular. */
    public static Optional<double[][]> inverse(double[][] matrix) {
        int n = matrix.length;
        double[][] work = copy(matrix);
        for (int k = 0; k < n; k++) {
            double pivot = work[k][k];
            if (!(Math.abs(pivot) > 1e-9 * Math.abs(matrix[k][k]))) {
                return k == n - 1 && pivot == 0 ? Optional.empty() : inverseWithExchanges(matrix);
            }
            work[k][k] = 1;
            for (int j = 0; j < n; j++) {
                work[k][j] /= pivot;
            }
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    double factor = work[i][k];
                    work[i][k] = 0;
                    subtract(work[i], factor, work[k]);
                }
            }
        }
        return Optional.of(work);
    }

    private static Optional<double[][]> inverseWithExchanges(double[][] matrix) {
        DMatrixRMaj inverse = new DMatrixRMaj(matrix);
        if (!CommonOps_DDRM.invert(inverse)) {
            return Optional.empty();
        }
        double condition = 0;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                condition += Math.abs(matrix[i][j] * inverse.get(j, i));
            }
        }
        return condition < 1 / CANCELLED ? Optional.of(inverse.get2DData()) : Optional.empty();
    }

    /** Returns a lower triangle whose product with its transpose is the covariance, which may be singular. */
    public static double[][] root(double[][] covariance) {
        int n = covariance.length;
        double[][] root = new double[n][n];
        for (int j = 0; j < n; j++) {
            double rest = covariance[j][j] - dot(root[j], root[j]);
            if (rest > 10 * CANCELLED * covariance[j][j]) {
                for (int i = j + 1; i < n; i++) {
                    root[i][j] = (covariance[i][j] - dot(root[i], root[j])) / Math.sqrt(rest);
                }
                root[j][j] = Math.sqrt(rest);
            }
        }
        return root;
    }

    public static double[][] identity(int size) {
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            matrix[k][k] = 1;
        }
        return matrix;
    }
}
