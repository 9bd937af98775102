package orthant.engine.auto;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;

/** Adds up what a customer can expect on the rest of its way through the network. */
final class Onward {
    private Onward() {}

    /** Given amounts for each visit, a row for each step, returns their expected totals from each step on, itself included. */
    static DMatrixRMaj totals(Network network, DMatrixRMaj amounts) {
        int size = network.steps().size();
        DMatrixSparseTriplet system = new DMatrixSparseTriplet(size, size, 2 * size);
        for (int s = 0; s < size; s++) {
            double diagonal = 1;
            for (Branch branch : network.steps().get(s).branches()) {
                if (branch.target() == s) {
                    diagonal -= branch.share();
                } else if (!branch.exits()) {
                    system.addItem(s, branch.target(), -branch.share());
                }
            }
            system.addItem(s, s, diagonal);
        }
        DMatrixRMaj totals = amounts.createLike();
        if (!CommonOps_DSCC.solve(DConvertMatrixStruct.convert(system, (DMatrixSparseCSC) null), amounts, totals)) {
            throw new IllegalStateException("the routing has no way out");
        }
        return totals;
    }
}
