package orthant.engine.numerics;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * The sparse system x = b + A x, where A or its transpose is substochastic: traffic equations, or rewards until exit.
 *
 * <p>A route, whose links stay near the diagonal, is solved by sparse LU. Widely branching routing would fill the
 * factors in, at a cost that grows as the cube of the size; it also mixes fast, so there iteration takes over.
 */
public final class SubstochasticSystem {
    /** LU is used if it needs no more multiplications than this for each entry of the matrix. */
    private static final double DIRECT_WORK = 2_000;

    private final int size;
    private final double[] diagonal;
    private final DMatrixSparseTriplet entries;
    private @Nullable DMatrixSparseCSC matrix;
    private @Nullable GaussSeidelGmres iteration;
    private @Nullable LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors;

    /** Starts with A = 0. */
    public SubstochasticSystem(int size) {
        this.size = size;
        this.diagonal = new double[size];
        this.entries = new DMatrixSparseTriplet(size, size, 2 * size);
        Arrays.fill(diagonal, 1);
    }

    /** Adds to an entry of A. Every entry must be added before the first solve. */
    public void add(int row, int column, double share) {
        if (matrix != null) {
            throw new IllegalStateException("the system has been solved already");
        }
        if (row == column) {
            diagonal[row] -= share;
        } else if (share != 0) {
            entries.addItem(row, column, -share);
        }
    }

    /** Returns x for this b, or NaNs if I - A is singular. Further calls reuse the factors. */
    public double[] solve(double[] known) {
        DMatrixSparseCSC system = matrix == null ? assemble() : matrix;
        if (iteration != null) {
            double[] found = iteration.solve(known);
            if (found != null) {
                return found;
            }
            iteration = null;
        }
        DMatrixRMaj unknown = new DMatrixRMaj(size, 1);
        if (factors == null) {
            var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
            if (!solver.setA(system)) {
                unknown.fill(Double.NaN);
                return unknown.data;
            }
            factors = solver;
        }
        factors.solve(new DMatrixRMaj(size, 1, true, known), unknown);
        return unknown.data;
    }

    private DMatrixSparseCSC assemble() {
        for (int i = 0; i < size; i++) {
            entries.addItem(i, i, diagonal[i]);
        }
        DMatrixSparseCSC system = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(system, null);
        if (envelopeWork(system) > DIRECT_WORK * system.nz_length) {
            iteration = new GaussSeidelGmres(system);
        }
        matrix = system;
        return system;
    }

    /** Bounds LU's multiplications: pivot k touches only the later rows and columns that reach back as far as k. */
    private double envelopeWork(DMatrixSparseCSC system) {
        int[] firstInRow = new int[size];
        Arrays.setAll(firstInRow, i -> i);
        int[] firstInColumn = firstInRow.clone();
        for (int column = 0; column < size; column++) {
            for (int e = system.col_idx[column]; e < system.col_idx[column + 1]; e++) {
                int row = system.nz_rows[e];
                firstInRow[row] = Math.min(firstInRow[row], column);
                firstInColumn[column] = Math.min(firstInColumn[column], row);
            }
        }
        int[] rowsJoining = new int[size];
        int[] columnsJoining = new int[size];
        for (int i = 0; i < size; i++) {
            rowsJoining[firstInRow[i]]++;
            columnsJoining[firstInColumn[i]]++;
        }
        double work = 0;
        double rows = 0;
        double columns = 0;
        for (int k = 0; k < size; k++) {
            rows += rowsJoining[k] - 1;
            columns += columnsJoining[k] - 1;
            work += rows * columns;
        }
        return work;
    }
}
