package orthant.engine.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;

/**
 * The linearly generalized regulator map of Reed and Ward (2004), appendix. For a path x it finds the one pair with
 *
 * <ul>
 *   <li>(C1) z(t) + the integral of pull z up to t = x(t) + reflection l(t), and z is never negative;
 *   <li>(C2) l starts at 0, never falls, and each of its coordinates rises only while that of z is 0.
 * </ul>
 *
 * <p>With no pull it is the usual reflection map. Results are good to about six digits.
 */
public final class Regulator {
    private static final double MOST_WORK_A_PIECE = 1e8;

    private final DMatrixRMaj reflection;
    private final DMatrixRMaj pull;
    private final int size;

    /**
     * The regulated path at one time.
     *
     * @param level z
     * @param pushing l
     */
    public record Point(double time, List<Double> level, List<Double> pushing) {}

    /**
     * Takes both matrices by rows. The pull may be any matrix. The reflection must meet their Proposition 2: a positive
     * diagonal, nothing positive off it, and an inverse with no negative entry.
     */
    public Regulator(double[][] reflection, double[][] pull) {
        size = reflection.length;
        this.reflection = square("reflection", reflection, size);
        this.pull = square("pull", pull, size);
        if (!isRegular(this.reflection)) {
            throw new ModelException(
                    "reflection needs a positive diagonal, nothing positive off it, and an inverse with no negative entry",
                    "reflection");
        }
    }

    private static DMatrixRMaj square(String key, double[][] rows, int size) {
        checkRows(key, rows, size, size);
        return new DMatrixRMaj(rows);
    }

    private static void checkRows(String key, double[][] rows, int count, int size) {
        if (count == 0
                || rows.length != count
                || !Arrays.stream(rows)
                        .allMatch(
                                row -> row.length == size && Arrays.stream(row).allMatch(Double::isFinite))) {
            throw new ModelException(
                    key + " must have " + Words.count(Math.max(1, count), "row") + " of "
                            + Words.count(size, "finite number"),
                    key);
        }
    }

    /** A matrix with nothing positive off its diagonal has such an inverse just when elimination meets only positive pivots. */
    static boolean isRegular(DMatrixRMaj reflection) {
        DMatrixRMaj rest = reflection.copy();
        for (int k = 0; k < rest.numRows; k++) {
            for (int i = 0; i < rest.numRows; i++) {
                if (i != k && reflection.get(i, k) > 0) {
                    return false;
                }
            }
            if (!(rest.get(k, k) > 1e-12 * Math.abs(reflection.get(k, k)))) {
                return false;
            }
            for (int i = k + 1; i < rest.numRows; i++) {
                for (int j = k + 1; j < rest.numCols; j++) {
                    rest.add(i, j, -rest.get(i, k) * rest.get(k, j) / rest.get(k, k));
                }
            }
        }
        return true;
    }

    /**
     * Maps a path that is linear between the given times, and returns the result at each. A time given twice is a jump.
     *
     * @param path x at each time; the first point must have no negative coordinate
     */
    public List<Point> map(double[] times, double[][] path) {
        checkRows("path", path, times.length, size);
        if (Arrays.stream(path[0]).anyMatch(level -> level < 0)) {
            throw new ModelException("the path must start with no negative coordinate", "path");
        }
        double[] state = Arrays.copyOf(path[0], 2 * size);
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < times.length; k++) {
            int before = Math.max(0, k - 1);
            double span = times[k] - times[before];
            if (!(span >= 0 && Double.isFinite(span))) {
                throw new ModelException("times must be finite and never fall", "times");
            }
            state = piece(state, path[before], path[k], span);
            points.add(new Point(
                    times[k],
                    Arrays.stream(state, 0, size).boxed().toList(),
                    Arrays.stream(state, size, 2 * size).boxed().toList()));
        }
        return points;
    }

    /** Rescales the piece to last one unit of time, so that a jump is simply a piece without pull. */
    private double[] piece(double[] state, double[] from, double[] to, double span) {
        DMatrixRMaj scaled = pull.copy();
        CommonOps_DDRM.scale(span, scaled);
        double[] rise =
                IntStream.range(0, size).mapToDouble(i -> to[i] - from[i]).toArray();
        double timeScale = 1 / Math.max(1, size * CommonOps_DDRM.elementMaxAbs(scaled));
        Trajectory trajectory =
                new Trajectory(new LinearDynamics(reflection, scaled, rise), state, timeScale, MOST_WORK_A_PIECE);
        if (!trajectory.integrate(1)) {
            throw new ArithmeticException("the regulated path overflows or turns too often between two of the times");
        }
        return trajectory.state();
    }
}
