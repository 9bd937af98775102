package orthant.engine.diffusion;

import java.util.Arrays;

/** Least squares by conjugate gradients on the normal equations (CGLS), which never forms them. */
final class ConjugateGradients {
    private static final double ACCURACY = 1e-8;

    private ConjugateGradients() {}

    /** Takes from the vector its projection on the columns. Returns false if the work, in entries read, ran out. */
    static boolean removeProjection(SparseColumns matrix, double[] residual, double work) {
        int n = matrix.columnCount();
        double[] gradient = new double[n];
        double[] direction = new double[n];
        double[] image = new double[residual.length];
        double before = Double.POSITIVE_INFINITY;
        for (double done = 0; done < work; done += 2.0 * matrix.starts[n]) {
            matrix.transposeTimes(residual, gradient);
            double square = squaredLength(gradient);
            if (Math.sqrt(square) <= ACCURACY * residual[0]) {
                return true;
            }
            double keep = square / before;
            for (int j = 0; j < n; j++) {
                direction[j] = gradient[j] + keep * direction[j];
            }
            Arrays.fill(image, 0);
            matrix.subtractTimes(direction, image);
            double step = square / squaredLength(image);
            for (int i = 0; i < residual.length; i++) {
                residual[i] += step * image[i];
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
