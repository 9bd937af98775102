package orthant.engine.rbm;

import java.util.List;
import java.util.Optional;
import orthant.engine.method.Figure;
import orthant.engine.numerics.CompletelyS;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.rbm.projection.DegreeRefinement;
import orthant.engine.rbm.projection.Projection;

/**
 * The stationary means of a reflected Brownian motion, for methods that build their own. Column j of the reflection is
 * the push on face j. Each call is empty if the process does not exist or has no steady state.
 */
public final class BrownianMeans {
    private static final double ROUGH = 0.03;

    private BrownianMeans() {}

    /**
     * Returns the closed form where it holds, and else one projection with at most so many unknowns, or of degree 2.
     * Where a projection is known to fail, the diffusion is simulated.
     */
    public static Optional<double[]> byProjection(
            double[] drift, double[][] covariance, double[][] reflection, int unknowns) {
        return ifStable(new Srbm(drift, covariance, reflection)).map(process -> {
            if (process.hasProductForm() || !DegreeRefinement.suits(process, MarginalScales.of(process))) {
                return solve(process, SolverSettings.within(ROUGH)).values();
            }
            try {
                int degree = Projection.degreeWithin(drift.length, unknowns);
                return solve(process, SolverSettings.atDegree(degree, Projection.Style.MIXTURE))
                        .values();
            } catch (NoAnswerException brokenDown) {
                return solve(process, SolverSettings.within(ROUGH)).values();
            }
        });
    }

    /** Returns the means with their numerical ranges, which are wider than the tolerance if the budget ran out. */
    public static Optional<List<Figure>> toTolerance(
            double[] drift, double[][] covariance, double[][] reflection, double tolerance) {
        return ifStable(new Srbm(drift, covariance, reflection))
                .map(process -> solve(process, SolverSettings.within(tolerance)).means());
    }

    private static Optional<Srbm> ifStable(Srbm process) {
        boolean stable = CompletelyS.test(process.reflection).trap().isEmpty()
                && Recurrence.of(process, Srbm.names(process.dimension())).verdict() != Recurrence.Verdict.UNSTABLE;
        return stable ? Optional.of(process) : Optional.empty();
    }

    private static StationarySolution solve(Srbm process, SolverSettings effort) {
        return StationarySolver.solve(process, Srbm.names(process.dimension()), List.of(), effort);
    }
}
