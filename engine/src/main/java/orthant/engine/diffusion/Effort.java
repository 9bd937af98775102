package orthant.engine.diffusion;

import org.jspecify.annotations.Nullable;
import orthant.engine.method.Monitor;

/**
 * How hard to work on a stationary law.
 *
 * @param degree one projection at this degree and no more; null to work to the tolerance
 * @param tolerance the largest half-width of a mean's range, over the mean
 * @param budget the most work for simulation, in multiplications
 * @param monitor hears of progress, and may end the work early
 */
record Effort(
        @Nullable Integer degree, Projection.Style style, double tolerance, double budget, long seed, Monitor monitor) {
    static final double USUAL_TOLERANCE = 0.01;
    static final long USUAL_BUDGET = 3_000_000_000L;

    static Effort within(double tolerance) {
        return new Effort(null, Projection.Style.MIXTURE, tolerance, USUAL_BUDGET, 1, Monitor.NONE);
    }

    static Effort atDegree(int degree, Projection.Style style) {
        return new Effort(degree, style, USUAL_TOLERANCE, USUAL_BUDGET, 1, Monitor.NONE);
    }

    Effort under(Monitor watching) {
        return new Effort(degree, style, tolerance, budget, seed, watching);
    }
}
