package orthant.engine.rbm.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.model.Diffusion;
import orthant.engine.numerics.DenseMatrices;

/**
 * A reflected diffusion in the orthant, dZ = (drift - pull Z) dt + dB + reflection dY: a semimartingale reflected
 * Brownian motion, or with pull a reflected Ornstein-Uhlenbeck process. Nobody changes the arrays.
 */
public final class Srbm {
    public final double[] drift;
    public final double[][] covariance;
    public final double[][] reflection;
    public final double[] pull;

    public Srbm(double[] drift, double[][] covariance, double[][] reflection, double[] pull) {
        this.drift = drift;
        this.covariance = covariance;
        this.reflection = reflection;
        this.pull = pull;
    }

    public Srbm(double[] drift, double[][] covariance, double[][] reflection) {
        this(drift, covariance, reflection, new double[drift.length]);
    }

    public static Srbm of(Diffusion given) {
        return new Srbm(
                vector(given.drift()), matrix(given.covariance()), matrix(given.reflection()), vector(given.pull()));
    }

    /** Returns what messages call the coordinates of a process given directly. */
    public static List<String> names(int dimension) {
        return IntStream.rangeClosed(1, dimension)
                .mapToObj(k -> "coordinate " + k)
                .toList();
    }

    public static double[] vector(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    public static double[][] matrix(List<List<Double>> rows) {
        return rows.stream().map(Srbm::vector).toArray(double[][]::new);
    }

    public int dimension() {
        return drift.length;
    }

    public boolean hasPull() {
        return Arrays.stream(pull).anyMatch(rate -> rate > 0);
    }

    /** Returns the process of these coordinates while the others stay away from their faces. */
    public Srbm select(int[] kept) {
        return new Srbm(
                DenseMatrices.select(drift, kept),
                DenseMatrices.select(covariance, kept),
                DenseMatrices.select(reflection, kept),
                DenseMatrices.select(pull, kept));
    }

    /**
     * Returns the process of these coordinates while the others are held at zero, so that each passes on at once all
     * that reaches it (Harrison and Williams 1987, section 10).
     */
    public Srbm reducedTo(int[] kept) {
        int d = dimension();
        double[][] pushes = DenseMatrices.copy(reflection);
        double[][] map = new double[d][d];
        IntStream.range(0, d).forEach(i -> map[i][i] = 1);
        for (int k = 0; k < d; k++) {
            if (Arrays.binarySearch(kept, k) >= 0) {
                continue;
            }
            for (int i = 0; i < d; i++) {
                if (i != k) {
                    double factor = pushes[i][k] / pushes[k][k];
                    DenseMatrices.subtract(pushes[i], factor, pushes[k]);
                    DenseMatrices.subtract(map[i], factor, map[k]);
                }
            }
        }
        double[][] rows = Arrays.stream(kept).mapToObj(i -> map[i]).toArray(double[][]::new);
        return new Srbm(
                DenseMatrices.times(rows, drift),
                DenseMatrices.transform(rows, covariance),
                DenseMatrices.select(pushes, kept),
                DenseMatrices.select(pull, kept));
    }

    /** Returns the long-run push on each face, from the stationary means. Without pull these do not matter. */
    public double[] pushRates(double[] means) {
        double[] shortfall = new double[dimension()];
        Arrays.setAll(shortfall, k -> pull[k] * means[k] - drift[k]);
        return DenseMatrices.inverse(reflection)
                .map(inverse -> DenseMatrices.times(inverse, shortfall))
                .orElseGet(() -> new double[dimension()]);
    }

    /** Returns how fast each face raises its own coordinate, at the origin and without noise. */
    public double[] fluidPushes() {
        double[] pushed = new double[dimension()];
        double[] slack = Arrays.stream(drift)
                .map(rate -> 1e-13 * Math.abs(rate) + Double.MIN_NORMAL)
                .toArray();
        new SkorokhodMap(this).push(drift.clone(), slack, pushed);
        return pushed;
    }

    /** Lists the coordinates that do not stay at zero for ever. Holding some at zero may show that others do. */
    public int[] movingCoordinates() {
        int[] moving = IntStream.range(0, dimension()).filter(k -> !isStill(k)).toArray();
        return moving.length == dimension()
                ? moving
                : Arrays.stream(reducedTo(moving).movingCoordinates())
                        .map(i -> moving[i])
                        .toArray();
    }

    /** Tells whether the coordinate stays at zero: it has no noise, and neither drift nor a push ever raises it. */
    private boolean isStill(int k) {
        return covariance[k][k] == 0
                && drift[k] <= 0
                && IntStream.range(0, dimension()).allMatch(j -> j == k || reflection[k][j] <= 0);
    }

    /** Tells whether no push raises another coordinate, as in every network with one step at a station. */
    public boolean pushesOnlyDown() {
        for (int i = 0; i < dimension(); i++) {
            for (int j = 0; j < dimension(); j++) {
                if (i != j && reflection[i][j] > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Finds a pair of coordinates that breaks skew symmetry, condition (4.6) of Harrison and Williams 1987. */
    public Optional<int[]> skewedPair() {
        for (int j = 0; j < dimension(); j++) {
            for (int i = 0; i < j; i++) {
                double one = reflection[i][j] * covariance[j][j] / reflection[j][j];
                double other = reflection[j][i] * covariance[i][i] / reflection[i][i];
                double size = Math.abs(one) + Math.abs(other) + Math.abs(covariance[i][j]);
                double floor = 1e-3 * Math.sqrt(covariance[i][i] * covariance[j][j]);
                if (Math.abs(2 * covariance[i][j] - one - other) > 1e-9 * Math.max(size, floor)) {
                    return Optional.of(new int[] {i, j});
                }
            }
        }
        return Optional.empty();
    }

    /** Tells whether the stationary law is known to be the product of one-dimensional laws. */
    public boolean hasProductForm() {
        boolean noisy = IntStream.range(0, dimension()).allMatch(k -> covariance[k][k] > 0);
        return noisy && (dimension() == 1 || (!hasPull() && skewedPair().isEmpty()));
    }
}
