package orthant.engine.timescale;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import orthant.engine.decomposition.Variability;

/**
 * What each queue sees of the network over one window of time. A queue that relaxes within the window passes its
 * input on, one that does not is as if always busy, and Whitt and You's weight w blends the two.
 *
 * <p>With M the carried work, v the noise and Y the idleness, the workloads obey M Z = v + Y. For every other queue
 * we put Y = -g Z + noise, where g = w / (1 - w) in units of that queue's own carried work. The noise has variance
 * 2 g m, with m that queue's own level: the one choice under which product-form networks stay exact. Eliminating the
 * others leaves one equation for each queue, whose mean workload would be level / (1 - load).
 *
 * @param level half the variance of the queue's net input, over its stretch
 * @param stretch the work that a unit waiting at the queue brings it within the window, itself included
 * @param borrowed the share of the level that is noise from the other queues' idleness
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record WindowResponse(double[] level, double[] stretch, double[] borrowed) {
    /** Below this stretch the Brownian model of a re-entrant network is close to not existing. */
    static final double LEAST_STRETCH = 0.2;

    private static final double MOST_GAIN = 1e7;

    /** Takes each queue's relaxation time, and its stretch over the next shorter window. */
    static WindowResponse over(WorkloadModel work, double window, double[] relaxation, double[] lastStretch) {
        int n = relaxation.length;
        double[] gain = new double[n];
        DMatrixRMaj seen = work.carried.copy();
        for (int i = 0; i < n; i++) {
            double weight = Variability.passedOn(window / relaxation[i]);
            gain[i] = Math.min(MOST_GAIN, weight / (1 - weight)) * lastStretch[i];
            seen.add(i, i, gain[i]);
        }
        if (!CommonOps_DDRM.invert(seen)) {
            CommonOps_DDRM.setIdentity(seen);
        }
        for (int j = 0; j < n; j++) {
            double own = seen.get(j, j);
            for (int i = 0; i < n; i++) {
                seen.set(j, i, seen.get(j, i) / own);
            }
        }
        return solveLevels(work, window, seen, gain);
    }

    /** Row j of seen weighs each queue's noise as queue j feels it. */
    private static WindowResponse solveLevels(WorkloadModel work, double window, DMatrixRMaj seen, double[] gain) {
        int n = gain.length;
        DMatrixRMaj weighted = CommonOps_DDRM.mult(seen, work.covariance(window), null);
        double[] excess = work.departureExcess(window);
        double[] stretch = new double[n];
        DMatrixRMaj system = CommonOps_DDRM.identity(n);
        DMatrixRMaj direct = new DMatrixRMaj(n, 1);
        for (int j = 0; j < n; j++) {
            double variance = 0;
            for (int i = 0; i < n; i++) {
                double felt = seen.get(j, i);
                stretch[j] += felt * work.carried.get(i, j);
                variance += felt * weighted.get(j, i) + (i == j ? 0 : felt * felt * excess[i]);
            }
            stretch[j] = Math.max(LEAST_STRETCH, stretch[j]);
            // Each level is solved for in the queue's own time scale, which keeps the system well scaled.
            double scale = stretch[j] * work.queues.get(j).negligibleWait();
            direct.set(j, Math.max(0, variance) / (2 * scale));
            for (int i = 0; i < n; i++) {
                if (i != j) {
                    system.set(
                            j,
                            i,
                            -Math.pow(seen.get(j, i), 2)
                                    * gain[i]
                                    * work.queues.get(i).negligibleWait()
                                    / scale);
                }
            }
        }
        DMatrixRMaj solved = new DMatrixRMaj(n, 1);
        boolean regular = CommonOps_DDRM.solve(system, direct, solved);
        double[] level = new double[n];
        double[] borrowed = new double[n];
        for (int j = 0; j < n; j++) {
            double own = Math.max(1e-3, direct.get(j));
            double all = regular && solved.get(j) > own ? solved.get(j) : own;
            level[j] = all * work.queues.get(j).negligibleWait();
            borrowed[j] = 1 - own / all;
        }
        return new WindowResponse(level, stretch, borrowed);
    }
}
