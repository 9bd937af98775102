package orthant.engine.numerics;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Tests whether a reflection matrix is completely-S: whether, wherever some faces meet, a mix of their pushes points
 * into the orthant. A reflected Brownian motion exists just when it is (Dai and Harrison 1992, Proposition 1).
 *
 * @param trap faces, counted from 0, whose pushes cannot lead out of their corner; empty if none were found
 * @param proven whether the search was complete. The question is hard in general, so a large matrix may stay open
 */
public record CompletelyS(List<Integer> trap, boolean proven) {
    private static final int MOST_CORNERS = 70_000;
    private static final double ROUNDING = 1e-11;
    private static final CompletelyS HOLDS = new CompletelyS(List.of(), true);

    /** Tests a square matrix whose column j is the push on face j. */
    public static CompletelyS test(double[][] reflection) {
        for (int j = 0; j < reflection.length; j++) {
            if (!(reflection[j][j] > 0)) {
                return new CompletelyS(List.of(j), true);
            }
        }
        boolean proven = true;
        for (int[] block : new Influence(reflection).blocks()) {
            CompletelyS part = block.length == 1 ? HOLDS : testBlock(balanced(reflection, block));
            if (!part.trap.isEmpty()) {
                return new CompletelyS(part.trap.stream().map(i -> block[i]).toList(), true);
            }
            proven &= part.proven;
        }
        return new CompletelyS(List.of(), proven);
    }

    /** Gives the block a unit diagonal and rows as large as its columns, so that no test depends on the units. */
    private static double[][] balanced(double[][] reflection, int[] block) {
        int n = block.length;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            double[] row = reflection[block[i]];
            Arrays.setAll(matrix[i], j -> row[block[j]] / reflection[block[j]][block[j]]);
        }
        for (int visit = 0; visit < 20 * n; visit++) {
            int i = visit % n;
            double row = 0;
            double column = 0;
            for (int j = 0; j < n; j++) {
                row += j == i ? 0 : Math.abs(matrix[i][j]);
                column += j == i ? 0 : Math.abs(matrix[j][i]);
            }
            double factor = Math.sqrt(column / row);
            for (int j = 0; j < n; j++) {
                matrix[i][j] *= factor;
                matrix[j][i] /= factor;
            }
        }
        return matrix;
    }

    private static CompletelyS testBlock(double[][] matrix) {
        int failing = firstFailingPivot(matrix);
        if (failing < 0 || isPositiveDefinite(matrix)) {
            return HOLDS;
        }
        int[] leading = IntStream.rangeClosed(0, failing).toArray();
        boolean onlyNegative =
                Arrays.stream(leading).allMatch(i -> Arrays.stream(leading).allMatch(j -> i == j || matrix[i][j] <= 0));
        return onlyNegative ? new CompletelyS(Arrays.stream(leading).boxed().toList(), true) : search(matrix);
    }

    /** Eliminates on the matrix without its helpful, positive pushes. If that is an M-matrix, returns -1. */
    private static int firstFailingPivot(double[][] matrix) {
        int n = matrix.length;
        double[][] worst = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                worst[i][j] = i == j ? 1 : Math.min(0, matrix[i][j]);
            }
        }
        for (int k = 0; k < n; k++) {
            if (worst[k][k] <= ROUNDING) {
                return k;
            }
            for (int i = k + 1; i < n; i++) {
                double factor = worst[i][k] / worst[k][k];
                for (int j = k + 1; j < n && factor != 0; j++) {
                    worst[i][j] -= factor * worst[k][j];
                }
            }
        }
        return -1;
    }

    private static boolean isPositiveDefinite(double[][] matrix) {
        DMatrixRMaj symmetric = new DMatrixRMaj(matrix);
        CommonOps_DDRM.addEquals(symmetric, CommonOps_DDRM.transpose(symmetric, null));
        CommonOps_DDRM.addEquals(symmetric, -ROUNDING, CommonOps_DDRM.identity(matrix.length));
        return DecompositionFactory_DDRM.chol(matrix.length, true).decompose(symmetric);
    }

    /** Tries the corners from the smallest up. */
    private static CompletelyS search(double[][] matrix) {
        Deque<int[]> corners = new ArrayDeque<>();
        IntStream.range(0, matrix.length).forEach(i -> corners.add(new int[] {i}));
        int tried = 0;
        while (!corners.isEmpty()) {
            int[] corner = corners.poll();
            for (int next = corner[corner.length - 1] + 1; next < matrix.length; next++) {
                int[] larger = Arrays.copyOf(corner, corner.length + 1);
                larger[corner.length] = next;
                if (traps(matrix, larger)) {
                    return new CompletelyS(Arrays.stream(larger).boxed().toList(), true);
                }
                if (++tried > MOST_CORNERS) {
                    return new CompletelyS(List.of(), false);
                }
                corners.add(larger);
            }
        }
        return HOLDS;
    }

    /**
     * Looks for weights on the coordinates, adding up to 1, whose weighted sum every push changes by the same amount,
     * and not upwards. A smallest trap has such weights, because its matrix game is completely mixed.
     */
    private static boolean traps(double[][] matrix, int[] corner) {
        int n = corner.length;
        DMatrixRMaj game = new DMatrixRMaj(n + 1, n + 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                game.set(i, j, matrix[corner[j]][corner[i]]);
            }
            game.set(i, n, -1);
            game.set(n, i, 1);
        }
        DMatrixRMaj total = new DMatrixRMaj(n + 1, 1);
        total.set(n, 1);
        DMatrixRMaj weights = new DMatrixRMaj(n + 1, 1);
        return CommonOps_DDRM.solve(game, total, weights)
                && weights.get(n) <= ROUNDING
                && IntStream.range(0, n).allMatch(i -> weights.get(i) >= 0);
    }
}
