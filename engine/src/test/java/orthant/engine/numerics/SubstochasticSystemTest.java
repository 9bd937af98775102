package orthant.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubstochasticSystemTest {
    /** The reference is dense LU. The iteration is called directly, so that the fallback cannot answer for it. */
    @ParameterizedTest
    @CsvSource({"0.5, false", "0.1, true", "1e-5, false", "1e-5, true"})
    void theIterationAgreesWithDenseEliminationOnRandomRouting(double exit, boolean transposed) {
        int n = 300;
        Random random = new Random(7);
        DMatrixRMaj dense = CommonOps_DDRM.identity(n);
        for (int from = 0; from < n; from++) {
            for (int to : new int[] {(from + 1) % n, random.nextInt(n), random.nextInt(n)}) {
                dense.add(transposed ? to : from, transposed ? from : to, -(1 - exit) / 3);
            }
        }
        double[] known = new double[n];
        known[0] = 1;
        DMatrixRMaj expected = new DMatrixRMaj(n, 1);
        CommonOps_DDRM.solve(dense, new DMatrixRMaj(n, 1, true, known), expected);
        double[] found =
                new GaussSeidelGmres(DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0)).solve(known);
        assertThat(found).isNotNull();
        for (int i = 0; i < n; i++) {
            assertThat(found[i]).isCloseTo(expected.get(i), withinPercentage(1e-7));
        }
    }

    /** If every step sends the share q on, wherever to, a customer makes 1 / (1 - q) visits. */
    @Test
    void twentyThousandBranchingStepsHaveGeometricVisits() {
        int n = 20_000;
        Random random = new Random(1);
        SubstochasticSystem system = new SubstochasticSystem(n);
        for (int from = 0; from < 3 * n; from++) {
            system.add(random.nextInt(n), from / 3, 0.333);
        }
        double[] inflow = new double[n];
        inflow[0] = 1;
        assertThat(Arrays.stream(system.solve(inflow)).sum()).isCloseTo(1000, withinPercentage(1e-8));
    }

    @Test
    void aLoopThatNobodyLeavesHasNoSolution() {
        SubstochasticSystem system = new SubstochasticSystem(2);
        system.add(0, 1, 1);
        system.add(1, 0, 1);
        assertThat(system.solve(new double[] {1, 0})[0]).isNaN();
    }
}
