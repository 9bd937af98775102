package orthant.engine.queueing;

import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.numerics.FundamentalMatrix;

/** Adds up what a customer can expect on the rest of its route. A closed class is followed to the end of its cycle. */
public final class RewardToGo {
    private RewardToGo() {}

    /** Given amounts for each visit, a row for each step, returns their expected totals from each step on, itself included. */
    public static DMatrixRMaj totals(Network network, DMatrixRMaj amounts) {
        return totals(network, amounts, step -> 1);
    }

    /** As {@link #totals(Network, DMatrixRMaj)}, where only a share of each step's visitors go on to be routed. */
    public static DMatrixRMaj totals(Network network, DMatrixRMaj amounts, IntToDoubleFunction goingOn) {
        FundamentalMatrix ahead = new FundamentalMatrix(network.steps().size());
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            int cycleStart = network.classes().get(step.customerClass()).start();
            for (Branch branch : step.branches()) {
                if (!branch.exits() && branch.target() != cycleStart) {
                    ahead.set(s, branch.target(), branch.share() * goingOn.applyAsDouble(s));
                }
            }
        }
        return ahead.times(amounts)
                .orElseThrow(() -> new IllegalStateException("the routing has a loop that nobody leaves"));
    }
}
