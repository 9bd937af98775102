package orthant.engine.fluid;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** dz = (drift - pull z) dt + reflection dl, on the orthant. The state is z and then l. */
final class LinearDynamics implements Dynamics {
    private final DMatrixRMaj reflection;
    private final DMatrixRMaj pull;
    private final double[] drift;
    private final int size;
    private final boolean[] pushing;
    private double work;

    LinearDynamics(DMatrixRMaj reflection, DMatrixRMaj pull, double[] drift) {
        this.reflection = reflection;
        this.pull = pull;
        this.drift = drift.clone();
        size = drift.length;
        pushing = new boolean[size];
    }

    @Override
    public int levels() {
        return size;
    }

    /**
     * Solves (I + span pull) z = z0 + span drift + reflection dl, where each coordinate either is pushed and is zero, or
     * is free and is not pushed. Murty's least-index rule finds which; it ends for every step that is short enough.
     */
    @Override
    public double @Nullable [] step(double[] state, double span) {
        DMatrixRMaj free = new DMatrixRMaj(size, 1);
        Arrays.setAll(free.data, i -> state[i] + span * drift[i]);
        double rounding = 1e-13 * CommonOps_DDRM.elementMaxAbs(free);
        DMatrixRMaj unknown = new DMatrixRMaj(size, 1);
        for (int pivot = 0; pivot < 20 + size * size; pivot++) {
            work += 4 + size * size * (size / 60.0);
            if (!CommonOps_DDRM.solve(system(span), free, unknown)
                    || !Double.isFinite(CommonOps_DDRM.elementSum(unknown))) {
                return null;
            }
            OptionalInt wrong = IntStream.range(0, size)
                    .filter(i ->
                            unknown.get(i) * (pushing[i] ? reflection.get(i, i) : 1 + span * Math.abs(pull.get(i, i)))
                                    < -rounding)
                    .findFirst();
            if (wrong.isEmpty()) {
                double[] next = state.clone();
                for (int i = 0; i < size; i++) {
                    next[i] = pushing[i] ? 0 : Math.max(0, unknown.get(i));
                    next[size + i] += pushing[i] ? Math.max(0, unknown.get(i)) : 0;
                }
                return next;
            }
            pushing[wrong.getAsInt()] ^= true;
        }
        return null;
    }

    private DMatrixRMaj system(double span) {
        DMatrixRMaj system = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                system.set(i, j, pushing[j] ? -reflection.get(i, j) : (i == j ? 1 : 0) + span * pull.get(i, j));
            }
        }
        return system;
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public double typicalRate(int level) {
        return drift[level] != 0
                ? Math.abs(drift[level])
                : Arrays.stream(drift).map(Math::abs).max().orElseThrow();
    }

    @Override
    public boolean mayGrow(int level) {
        return pull.get(level, level) == 0;
    }
}
