package orthant.engine.simulation.controls;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.numerics.Vectors;
import orthant.engine.queueing.RewardToGo;
import orthant.engine.simulation.time.TimeScale;

/**
 * Some rows of T = C diag(τ) (I − Pᵀ)⁻¹: the mean service that a customer at each step will still need at each of some
 * stations. A closed class is followed to the end of its cycle.
 */
final class WorkloadMatrix {
    private final Network network;
    private final int size;
    private final DMatrixRMaj work;

    /** Vectors are padded with zeros to the given size. */
    WorkloadMatrix(Network network, TimeScale scale, int[] stations, int size) {
        this.network = network;
        this.size = size;
        int n = network.steps().size();
        DMatrixRMaj own = new DMatrixRMaj(n, size);
        for (int s = 0; s < n; s++) {
            Step step = network.steps().get(s);
            for (int i = 0; i < stations.length; i++) {
                own.set(
                        s,
                        i,
                        step.station() == stations[i]
                                ? scale.ticks(step.service().mean())
                                : 0);
            }
        }
        work = RewardToGo.totals(network, own);
    }

    private boolean goesOn(Branch branch) {
        return !branch.exits()
                && network.classes()
                                .get(network.steps().get(branch.target()).customerClass())
                                .start()
                        != branch.target();
    }

    /** Returns the work ahead of a customer who comes to the step. */
    double[] at(int step) {
        return Arrays.copyOfRange(work.data, step * size, (step + 1) * size);
    }

    /** Returns the work ahead of a customer who takes the branch. */
    double[] along(Branch branch) {
        return goesOn(branch) ? at(branch.target()) : new double[size];
    }

    /** Returns the work ahead of a customer who has just been served at the step. */
    double[] after(Step step) {
        double[] mean = new double[size];
        step.branches().forEach(branch -> Vectors.add(mean, branch.share(), along(branch)));
        return mean;
    }
}
