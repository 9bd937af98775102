package orthant.engine.rbm.projection;

import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import orthant.engine.qnet.Lines;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;

/** One projection on lines without product form, against dense linear algebra, all in a heap of 512 MB. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
public class ProjectionBenchmark {
    private static final int UNIT_ORDER = 2_000;

    private final Srbm eight = Lines.unequal(8);
    private final Srbm twenty = Lines.unequal(20);
    private final Srbm fifty = Lines.unequal(50);

    /** A positive definite matrix, for the unit of time. */
    @State(Scope.Benchmark)
    public static class Unit {
        private final DMatrixRMaj matrix = new DMatrixRMaj(UNIT_ORDER, UNIT_ORDER);

        @Setup
        public void fill() {
            for (int i = 0; i < UNIT_ORDER; i++) {
                for (int j = 0; j < UNIT_ORDER; j++) {
                    matrix.set(i, j, 1.0 / (1 + Math.abs(i - j)));
                }
            }
        }
    }

    static double lastMean(Srbm line, int degree) {
        return Projection.solve(line, MarginalScales.of(line), Projection.Style.MIXTURE, degree)
                .orElseThrow()
                .mean(line.dimension() - 1);
    }

    @Benchmark
    public double eightAtDegree5() {
        return lastMean(eight, 5);
    }

    @Benchmark
    public double twentyAtDegree4() {
        return lastMean(twenty, 4);
    }

    @Benchmark
    public double fiftyAtDegree3() {
        return lastMean(fifty, 3);
    }

    /** The same least squares as {@link #eightAtDegree5}, by forming and solving its dense normal equations. */
    @Benchmark
    public double eightDense() {
        AdjointSystem system = Projection.system(eight, MarginalScales.of(eight), Projection.Style.MIXTURE, 5);
        while (system.degree() < 5) {
            system.raise();
        }
        SparseColumns sparse = system.matrix;
        int unknowns = sparse.columnCount();
        DMatrixRMaj columns = new DMatrixRMaj(unknowns, sparse.rowCount());
        for (int column = 0; column < unknowns; column++) {
            for (int at = sparse.starts[column]; at < sparse.starts[column + 1]; at++) {
                columns.set(column, sparse.rows[at], sparse.values[at]);
            }
        }
        DMatrixRMaj normal = new DMatrixRMaj(unknowns, unknowns);
        CommonOps_DDRM.multOuter(columns, normal);
        var solver = LinearSolverFactory_DDRM.chol(unknowns);
        if (!solver.setA(normal)) {
            throw new IllegalStateException("the normal equations are not positive definite");
        }
        DMatrixRMaj weights = new DMatrixRMaj(unknowns, 1);
        solver.solve(CommonOps_DDRM.extractColumn(columns, 0, null), weights);
        double[] residual = new double[sparse.rowCount()];
        residual[0] = 1;
        sparse.subtractTimes(weights.data, residual);
        return DensityExpansion.of(system, residual).mean(eight.dimension() - 1);
    }

    @Benchmark
    public boolean choleskyUnit(Unit unit) {
        return DecompositionFactory_DDRM.chol(UNIT_ORDER, true).decompose(unit.matrix.copy());
    }
}
