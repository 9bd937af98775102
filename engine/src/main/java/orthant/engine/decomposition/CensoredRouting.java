package orthant.engine.decomposition;

import java.util.function.IntPredicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The routing when some stations pass customers on at once.
 *
 * @param landing the chance that a customer who comes to the row's station first stops at the column's
 * @param routing the chance that one who leaves the row's station next stops at the column's
 */
record CensoredRouting(DMatrixRMaj landing, DMatrixRMaj routing) {
    static CensoredRouting of(MergedNetwork network, IntPredicate instant) {
        int n = network.size();
        DMatrixRMaj all = new DMatrixRMaj(network.routing);
        DMatrixRMaj system = CommonOps_DDRM.identity(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n && instant.test(i); j++) {
                system.set(i, j, system.get(i, j) - all.get(i, j));
            }
        }
        if (!CommonOps_DDRM.invert(system)) {
            throw new IllegalStateException("the routing has no way out");
        }
        return new CensoredRouting(system, CommonOps_DDRM.mult(all, system, null));
    }
}
