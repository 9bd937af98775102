package orthant.engine.queueing;

import java.util.List;
import java.util.OptionalDouble;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.numerics.SubstochasticSystem;

/**
 * The mean sojourn of those who complete, in an open network that loses customers. End to end it takes the time of a
 * visit to be independent of what befalls the customer at later ones.
 */
public final class ServedSojourn {
    /** A quantity for each way on from each step. The branch is its position among the step's. */
    @FunctionalInterface
    public interface ByBranch {
        double at(int step, int branch);
    }

    private final Network network;
    private final double[] arriving;
    private final ByBranch completing;
    private final ByBranch time;

    /** For each step, the chance that one who comes to it goes on to leave the network served. */
    private final double[] success;

    /**
     * Takes each step's flow, those turned away included.
     *
     * @param completing the share of those bound for a branch who complete the visit
     * @param time the mean length of such a completed visit
     */
    public ServedSojourn(Network network, double[] arriving, ByBranch completing, ByBranch time) {
        this.network = network;
        this.arriving = arriving;
        this.completing = completing;
        this.time = time;
        SubstochasticSystem onward = new SubstochasticSystem(arriving.length);
        double[] leaving = new double[arriving.length];
        for (int s = 0; s < arriving.length; s++) {
            List<Branch> branches = network.steps().get(s).branches();
            for (int b = 0; b < branches.size(); b++) {
                double share = branches.get(b).share() * completing.at(s, b);
                if (branches.get(b).exits()) {
                    leaving[s] += share;
                } else {
                    onward.add(s, branches.get(b).target(), share);
                }
            }
        }
        success = onward.solve(leaving);
    }

    /** Returns the mean over one visit to any of these steps, or over whole classes end to end; empty if nobody completes. */
    public OptionalDouble mean(List<Integer> steps, boolean endToEnd) {
        double total = 0;
        double served = 0;
        for (int s : steps) {
            List<Branch> branches = network.steps().get(s).branches();
            for (int b = 0; b < branches.size(); b++) {
                Branch branch = branches.get(b);
                double flow = arriving[s] * branch.share() * completing.at(s, b);
                boolean last = !endToEnd || branch.exits();
                total += flow > 0 ? flow * (last ? 1 : success[branch.target()]) * time.at(s, b) : 0;
                served += last ? flow : 0;
            }
        }
        return served > 0 ? OptionalDouble.of(total / served) : OptionalDouble.empty();
    }
}
