package orthant.engine.numerics;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The inverse of I - P for a sparse matrix P, such as a routing matrix or its transpose. It is never formed. */
public final class FundamentalMatrix {
    private final DMatrixSparseTriplet offDiagonal;
    private final double[] diagonal;

    /** Starts with P = 0. */
    public FundamentalMatrix(int size) {
        offDiagonal = new DMatrixSparseTriplet(size, size, 2 * size);
        diagonal = new double[size];
        Arrays.fill(diagonal, 1);
    }

    /** Sets an entry of P. Each may be set once. */
    public void set(int row, int column, double share) {
        if (row == column) {
            diagonal[row] -= share;
        } else if (share != 0) {
            offDiagonal.addItem(row, column, -share);
        }
    }

    /** Returns the X with (I - P) X = right, unless I - P is singular. */
    public Optional<DMatrixRMaj> times(DMatrixRMaj right) {
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(offDiagonal);
        for (int i = 0; i < diagonal.length; i++) {
            entries.addItem(i, i, diagonal[i]);
        }
        var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null))) {
            return Optional.empty();
        }
        DMatrixRMaj solution = right.createLike();
        solver.solve(right, solution);
        return Optional.of(solution);
    }
}
