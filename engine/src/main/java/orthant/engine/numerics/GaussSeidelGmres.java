package orthant.engine.numerics;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * Solves a sparse M-matrix system by restarted GMRES (Saad and Schultz 1986), preconditioned by a symmetric
 * Gauss-Seidel sweep. Sweeps alone crawl where customers seldom leave; GMRES alone leaves the smallest unknowns with
 * large relative errors. So sweeps follow each restart, and the answer stands once they move no unknown.
 */
final class GaussSeidelGmres {
    private static final int DIRECTIONS = 30;
    private static final int SWEEPS = 10;
    private static final int MOST_RESTARTS = 100;
    private static final double SETTLED = 4e-15;

    /** The transpose, whose columns are the system's rows. */
    private final DMatrixSparseCSC rows;

    private final int size;

    GaussSeidelGmres(DMatrixSparseCSC system) {
        rows = CommonOps_DSCC.transpose(system, null, null);
        size = system.numRows;
    }

    /** Returns null if the iteration does not settle. */
    double @Nullable [] solve(double[] known) {
        double[] x = new double[size];
        for (int restart = 0; restart < MOST_RESTARTS; restart++) {
            for (int round = 0; round < SWEEPS; round++) {
                if (sweep(x, known)) {
                    return x;
                }
            }
            correct(x, known);
        }
        return null;
    }

    /** Sweeps down and up in place, and tells whether every equation already held to rounding. */
    private boolean sweep(double[] x, double[] known) {
        boolean settled = true;
        for (int turn = 0; turn < 2 * size; turn++) {
            int i = turn < size ? turn : 2 * size - 1 - turn;
            double sum = known[i];
            double scale = Math.abs(sum);
            double own = 0;
            for (int e = rows.col_idx[i]; e < rows.col_idx[i + 1]; e++) {
                if (rows.nz_rows[e] == i) {
                    own = rows.nz_values[e];
                } else {
                    double term = rows.nz_values[e] * x[rows.nz_rows[e]];
                    sum -= term;
                    scale += Math.abs(term);
                }
            }
            settled &= Math.abs(sum - own * x[i]) <= SETTLED * scale + Double.MIN_NORMAL;
            x[i] = sum / own;
        }
        return settled;
    }

    /** One cycle of GMRES on (I - G) d = sweep(x) - x, where G is a sweep with nothing on the right-hand side. */
    private void correct(double[] x, double[] known) {
        double[][] basis = new double[DIRECTIONS + 1][];
        double[][] triangle = new double[DIRECTIONS][];
        double[] cosines = new double[DIRECTIONS];
        double[] sines = new double[DIRECTIONS];
        double[] residual = new double[DIRECTIONS + 1];
        double[] nothing = new double[size];
        basis[0] = x.clone();
        sweep(basis[0], known);
        addTimes(basis[0], -1, x);
        residual[0] = normalize(basis[0]);
        double enough = 1e-13 * residual[0];
        int used = 0;
        while (used < DIRECTIONS && Math.abs(residual[used]) > enough) {
            double[] swept = basis[used].clone();
            sweep(swept, nothing);
            double[] next = basis[used].clone();
            addTimes(next, -1, swept);
            double[] column = new double[used + 1];
            for (int k = 0; k <= used; k++) {
                column[k] = dot(next, basis[k]);
                addTimes(next, -column[k], basis[k]);
            }
            double below = normalize(next);
            for (int k = 0; k < used; k++) {
                double upper = cosines[k] * column[k] + sines[k] * column[k + 1];
                column[k + 1] = cosines[k] * column[k + 1] - sines[k] * column[k];
                column[k] = upper;
            }
            double length = Math.sqrt(column[used] * column[used] + below * below);
            cosines[used] = column[used] / length;
            sines[used] = below / length;
            column[used] = length;
            residual[used + 1] = -sines[used] * residual[used];
            residual[used] *= cosines[used];
            triangle[used++] = column;
            basis[used] = next;
        }
        for (int k = used - 1; k >= 0; k--) {
            double weight = residual[k] / triangle[k][k];
            for (int i = 0; i < k; i++) {
                residual[i] -= weight * triangle[k][i];
            }
            addTimes(x, weight, basis[k]);
        }
    }

    private static double normalize(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        for (int i = 0; length > 0 && i < vector.length; i++) {
            vector[i] /= length;
        }
        return length;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void addTimes(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
