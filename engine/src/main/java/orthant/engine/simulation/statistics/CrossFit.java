package orthant.engine.simulation.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Takes out of a series what controls of mean 0 explain. The coefficients for each stretch of the run are fitted on the
 * other stretches, because coefficients fitted on the same data bias the mean and hide their own error.
 */
final class CrossFit {
    private static final int FOLDS = 8;
    private static final double RIDGE = 1e-10;
    /** A control whose mean is so many standard errors from 0 is rounding noise, or waits for an event too rare to have come. */
    private static final double SUSPECT = 5;

    private final int length;
    /** A constant, and then the controls scaled to unit size. */
    private final double[][] columns;

    private final List<LinearSolverDense<DMatrixRMaj>> solvers = new ArrayList<>();

    CrossFit(List<double[]> controls, int length) {
        this.length = length;
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        columns = Stream.concat(
                        Stream.of(ones), controls.stream().map(CrossFit::scaled).filter(CrossFit::isCentred))
                .toArray(double[][]::new);
        DMatrixRMaj[] grams = IntStream.range(0, FOLDS).mapToObj(this::gram).toArray(DMatrixRMaj[]::new);
        for (int fold = 0; fold < FOLDS; fold++) {
            DMatrixRMaj others = CommonOps_DDRM.identity(columns.length);
            CommonOps_DDRM.scale(RIDGE * length, others);
            for (int other = 0; other < FOLDS; other++) {
                CommonOps_DDRM.addEquals(others, other == fold ? 0 : 1, grams[other]);
            }
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(columns.length);
            if (!solver.setA(others)) {
                throw new IllegalStateException("the controls' normal equations are not positive definite");
            }
            solvers.add(solver);
        }
    }

    private static double[] scaled(double[] control) {
        double size = Math.sqrt(dot(control, control, 0, control.length) / control.length);
        return Arrays.stream(control).map(x -> x / size).toArray();
    }

    /** A control that is always 0 has become NaN, and fails too. */
    private static boolean isCentred(double[] scaled) {
        return Math.abs(Arrays.stream(scaled).sum()) < SUSPECT * Math.sqrt(scaled.length);
    }

    private int start(int fold) {
        return fold * length / FOLDS;
    }

    private DMatrixRMaj gram(int fold) {
        DMatrixRMaj gram = new DMatrixRMaj(columns.length, columns.length);
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram.set(i, j, dot(columns[i], columns[j], start(fold), start(fold + 1)));
                gram.set(j, i, gram.get(i, j));
            }
        }
        return gram;
    }

    /** Returns a series with the same expected sum, and less noise. */
    double[] adjust(double[] series) {
        int k = columns.length;
        double[][] products = new double[FOLDS][k];
        double[] total = new double[k];
        for (int fold = 0; fold < FOLDS; fold++) {
            for (int i = 0; i < k; i++) {
                products[fold][i] = dot(columns[i], series, start(fold), start(fold + 1));
                total[i] += products[fold][i];
            }
        }
        double[] adjusted = series.clone();
        DMatrixRMaj right = new DMatrixRMaj(k, 1);
        DMatrixRMaj coefficients = new DMatrixRMaj(k, 1);
        for (int fold = 0; fold < FOLDS; fold++) {
            for (int i = 0; i < k; i++) {
                right.data[i] = total[i] - products[fold][i];
            }
            solvers.get(fold).solve(right, coefficients);
            for (int i = 1; i < k; i++) {
                subtract(adjusted, coefficients.data[i], columns[i], start(fold), start(fold + 1));
            }
        }
        return adjusted;
    }

    private static void subtract(double[] series, double factor, double[] control, int from, int to) {
        for (int b = from; b < to; b++) {
            series[b] -= factor * control[b];
        }
    }

    private static double dot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int b = from; b < to; b++) {
            sum += x[b] * y[b];
        }
        return sum;
    }
}
