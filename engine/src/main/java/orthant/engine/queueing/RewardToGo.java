package orthant.engine.queueing;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.numerics.SubstochasticSystem;

/** Adds up what a customer can expect on the rest of its route. A closed class is followed to the end of its cycle. */
public final class RewardToGo {
    private RewardToGo() {}

    /** Given amounts for each visit, a row for each step, returns their expected totals from each step on, itself included. */
    public static DMatrixRMaj totals(Network network, DMatrixRMaj amounts) {

        SubstochasticSystem ahead = new SubstochasticSystem(network.steps().size());
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            int cycleStart = network.classes().get(step.customerClass()).start();
            for (Branch branch : step.branches()) {
                if (!branch.exits() && branch.target() != cycleStart) {
                    ahead.add(s, branch.target(), branch.share());
                }
            }
        }
        DMatrixRMaj totals = amounts.createLike();
        for (int column = 0; column < amounts.numCols; column++) {
            double[] total = ahead.solve(CommonOps_DDRM.extractColumn(amounts, column, null).data);
            CommonOps_DDRM.insert(DMatrixRMaj.wrap(total.length, 1, total), totals, 0, column);
        }
        return totals;
    }
}
