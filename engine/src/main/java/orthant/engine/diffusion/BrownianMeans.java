package orthant.engine.diffusion;

import java.util.List;
import java.util.Optional;
import orthant.engine.method.Figure;
import orthant.engine.numerics.CompletelyS;

/**
 * The stationary means of a reflected Brownian motion, for methods that build their own. Column j of the reflection is
 * the push on face j. Each call is empty if the process does not exist or has no steady state.
 */
public final class BrownianMeans {
    private BrownianMeans() {}

    /** Returns the closed form where it holds, and else one projection with at most so many unknowns, or of degree 2. */
    public static Optional<double[]> byProjection(
            double[] drift, double[][] covariance, double[][] reflection, int unknowns) {
        Srbm process = new Srbm(drift, covariance, reflection);
        Effort effort = process.hasProductForm()
                ? Effort.within(Effort.USUAL_TOLERANCE)
                : Effort.atDegree(Projection.degreeWithin(drift.length, unknowns), Projection.Style.MIXTURE);
        return solve(process, effort)
                .map(means -> means.stream().mapToDouble(Figure::value).toArray());
    }

    /** Returns the means with their numerical ranges, which are wider than the tolerance if the budget ran out. */
    public static Optional<List<Figure>> toTolerance(
            double[] drift, double[][] covariance, double[][] reflection, double tolerance) {
        return solve(new Srbm(drift, covariance, reflection), Effort.within(tolerance));
    }

    private static Optional<List<Figure>> solve(Srbm process, Effort effort) {
        List<String> names = Qnet.coordinateNames(process.dimension());
        if (!CompletelyS.test(process.reflection).trap().isEmpty()
                || Recurrence.of(process, names).verdict() == Recurrence.Verdict.UNSTABLE) {
            return Optional.empty();
        }
        try {
            return Optional.of(Solver.solve(process, names, List.of(), effort).means());
        } catch (Unanswered brokenDown) {
            // A projection that gives a negative mean says nothing of the process, which does have a steady state.
            return Optional.of(
                    Solver.solve(process, names, List.of(), Effort.within(0.03)).means());
        }
    }
}
