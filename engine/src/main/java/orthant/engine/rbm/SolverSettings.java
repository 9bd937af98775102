package orthant.engine.rbm;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;
import orthant.engine.rbm.projection.Projection;

/**
 * How hard to work on a stationary law.
 *
 * @param degree one projection at this degree and no more; null to work to the tolerance
 * @param tolerance the largest half-width of a mean's range, over the mean
 * @param budget the most work for simulation, in multiplications
 * @param monitor hears of progress, and may end the work early
 */
public record SolverSettings(
        @Nullable Integer degree, Projection.Style style, double tolerance, double budget, long seed, Monitor monitor) {
    public static final double USUAL_TOLERANCE = 0.01;
    public static final long USUAL_BUDGET = 3_000_000_000L;

    public static SolverSettings within(double tolerance) {
        return new SolverSettings(null, Projection.Style.MIXTURE, tolerance, USUAL_BUDGET, 1, Monitor.NONE);
    }

    static SolverSettings atDegree(int degree, Projection.Style style) {
        return new SolverSettings(degree, style, USUAL_TOLERANCE, USUAL_BUDGET, 1, Monitor.NONE);
    }

    /** Returns the settings for a side result, which may take a small share of the work. */
    public SolverSettings rough() {
        return new SolverSettings(degree, style, Math.max(tolerance, 0.05), budget / 8, seed, monitor);
    }

    public SolverSettings under(Monitor monitor) {
        return new SolverSettings(degree, style, tolerance, budget, seed, monitor);
    }
}
