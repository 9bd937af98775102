package orthant.engine.rbm.projection;

import java.util.Arrays;

/**
 * The Cholesky factor of a growing sparse matrix's normal equations. Columns join without disturbing the factor so far,
 * which a library's factorization does not allow, so all lower degrees of a projection come at the cost of the highest.
 */
final class IncrementalCholesky {
    /** Columns join in panels this wide: long enough for vector instructions, and small enough for the cache. */
    private static final int PANEL = 192;

    /** Rows are eliminated in blocks of this many, a multiple of four. */
    private static final int BLOCK = 8;

    /** Columns have length 1, so a pivot below this is mostly rounding. */
    private static final double LEAST_PIVOT = 1e-14;

    private final SparseColumns matrix;
    private double[][] lower = new double[0][];
    private int size;
    private boolean sound = true;

    IncrementalCholesky(SparseColumns matrix) {
        this.matrix = matrix;
    }

    /** Tells whether every column so far stood clear of the others' span. */
    boolean isSound() {
        return sound;
    }

    /** Takes in the columns that the matrix has gained. */
    void update() {
        int total = matrix.columnCount();
        lower = Arrays.copyOf(lower, total);
        for (int panels = (total - size + PANEL - 1) / PANEL; panels > 0; panels--) {
            int end = size + (total - size) / panels;
            factor(products(end), end);
            size = end;
        }
    }

    /** Returns the products of every column up to the end with the columns of the panel. */
    private double[][] products(int end) {
        double[][] byRow = new double[matrix.rowCount()][];
        int[] from = new int[byRow.length];
        int[] to = new int[byRow.length];
        for (int column = size; column < end; column++) {
            for (int at = matrix.starts[column]; at < matrix.starts[column + 1]; at++) {
                int row = matrix.rows[at];
                if (byRow[row] == null) {
                    byRow[row] = new double[end - size];
                    from[row] = column - size;
                }
                byRow[row][column - size] = matrix.values[at];
                to[row] = column - size + 1;
            }
        }
        double[][] panel = new double[end][end - size];
        for (int column = 0; column < end; column++) {
            double[] sums = panel[column];
            for (int at = matrix.starts[column]; at < matrix.starts[column + 1]; at++) {
                int row = matrix.rows[at];
                double[] others = byRow[row];
                double value = matrix.values[at];
                for (int j = from[row]; j < to[row]; j++) {
                    sums[j] += value * others[j];
                }
            }
        }
        return panel;
    }

    /** Turns the panel into its columns of the upper factor, row by row, and files them as rows of the lower one. */
    private void factor(double[][] panel, int end) {
        for (int i = 0; i < end; i++) {
            int first = i - i % BLOCK;
            if (i == first) {
                eliminateAbove(panel, first, Math.min(end, first + BLOCK));
            }
            file(panel, i, first, i);
            double[] row = panel[i];
            eliminate(row, lower[i], panel, first, i);
            if (i >= size) {
                sound &= row[i - size] > LEAST_PIVOT;
                lower[i][i] = row[i - size] > LEAST_PIVOT ? Math.sqrt(row[i - size]) : Double.POSITIVE_INFINITY;
            }
            double scale = 1 / lower[i][i];
            for (int j = 0; j < row.length; j++) {
                row[j] *= scale;
            }
        }
    }

    /** Takes all earlier rows from a block of rows, so that each earlier one comes into the fastest cache only once. */
    private void eliminateAbove(double[][] panel, int first, int end) {
        for (int i = first; i < end; i++) {
            if (i >= size) {
                lower[i] = new double[i + 1];
            }
            file(panel, i, 0, first);
        }
        for (int k = 0; k < first; k += 4) {
            for (int i = first; i < end; i++) {
                takeFour(panel[i], lower[i], k, panel[k], panel[k + 1], panel[k + 2], panel[k + 3]);
            }
        }
    }

    /** Copies some finished entries of a new column into its row of the lower factor. */
    private void file(double[][] panel, int column, int from, int to) {
        if (column >= size) {
            for (int k = from; k < to; k++) {
                lower[column][k] = panel[k][column - size];
            }
        }
    }

    private static void eliminate(double[] row, double[] factors, double[][] panel, int first, int count) {
        int k = first;
        for (; k + 4 <= count; k += 4) {
            takeFour(row, factors, k, panel[k], panel[k + 1], panel[k + 2], panel[k + 3]);
        }
        for (; k < count; k++) {
            double factor = factors[k];
            double[] other = panel[k];
            for (int j = 0; j < row.length; j++) {
                row[j] -= factor * other[j];
            }
        }
    }

    private static void takeFour(
            double[] row, double[] factors, int k, double[] a, double[] b, double[] c, double[] d) {
        double fa = factors[k];
        double fb = factors[k + 1];
        double fc = factors[k + 2];
        double fd = factors[k + 3];
        if (fa == 0 && fb == 0 && fc == 0 && fd == 0) {
            return;
        }
        for (int j = 0; j < row.length; j++) {
            row[j] -= (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
        }
    }

    /** Solves by the lower factor in place. The entries before the first one are solved already. */
    void forward(double[] vector, int first) {
        for (int i = first; i < size; i++) {
            double[] row = lower[i];
            vector[i] = (vector[i] - dot(row, vector, i)) / row[i];
        }
    }

    /** Four running sums do not wait for each other, as one would for itself. */
    private static double dot(double[] left, double[] right, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            a += left[k] * right[k];
            b += left[k + 1] * right[k + 1];
            c += left[k + 2] * right[k + 2];
            d += left[k + 3] * right[k + 3];
        }
        for (; k < count; k++) {
            a += left[k] * right[k];
        }
        return (a + b) + (c + d);
    }

    /** Takes from the vector its projection on the columns. A second call removes most of the first one's rounding. */
    void removeProjection(double[] vector) {
        double[] weights = new double[size];
        Arrays.setAll(weights, column -> matrix.dot(column, vector));
        forward(weights, 0);
        for (int i = size - 1; i >= 0; i--) {
            double[] row = lower[i];
            double weight = weights[i] / row[i];
            weights[i] = weight;
            for (int k = 0; k < i; k++) {
                weights[k] -= weight * row[k];
            }
        }
        matrix.subtractTimes(weights, vector);
    }
}
