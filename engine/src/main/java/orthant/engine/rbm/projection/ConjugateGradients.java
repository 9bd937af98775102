package orthant.engine.rbm.projection;

import java.util.Arrays;

/**
 * Least squares by conjugate gradients on the normal equations, which are never formed. The preconditioner is a
 * symmetric Gauss-Seidel sweep over the columns, which shares its passes over the matrix with the iteration's own.
 */
final class ConjugateGradients {
    /** The gradient's length at which to stop, over the residual's first entry. It leaves about seven digits in a mean. */
    private static final double ACCURACY = 1e-8;

    /** Exact arithmetic needs one round a column, so this many means that rounding has won. */
    private static final int MOST_ROUNDS_A_COLUMN = 20;

    private ConjugateGradients() {}

    /** Takes from the vector its projection on the columns. Returns false if the work, in entries read, ran out. */
    static boolean removeProjection(SparseColumns matrix, double[] residual, double work) {
        int n = matrix.columnCount();
        double[] gradient = new double[n];
        double[] direction = new double[n];
        double[] image = new double[residual.length];
        double before = Double.POSITIVE_INFINITY;
        double rounds = Math.min(work / (4.0 * matrix.starts[n]), (double) MOST_ROUNDS_A_COLUMN * n);
        for (int round = 0; round < rounds; round++) {
            System.arraycopy(residual, 0, image, 0, image.length);
            for (int j = 0; j < n; j++) {
                gradient[j] = matrix.dot(j, image);
                matrix.addTo(image, j, -gradient[j]);
            }
            double square = squaredLength(gradient);
            if (Math.sqrt(square) <= ACCURACY * residual[0]) {
                return true;
            }
            Arrays.fill(image, 0);
            double keep = square / before;
            for (int j = n - 1; j >= 0; j--) {
                direction[j] = gradient[j] + keep * direction[j];
                matrix.addTo(image, j, direction[j] - matrix.dot(j, image));
            }
            double step = square / squaredLength(image);
            for (int i = 0; i < residual.length; i++) {
                residual[i] -= step * image[i];
            }
            before = square;
        }
        return false;
    }

    private static double squaredLength(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += entry * entry;
        }
        return sum;
    }
}
