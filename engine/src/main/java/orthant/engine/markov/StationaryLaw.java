package orthant.engine.markov;

import java.util.Optional;

/**
 * The stationary law of an irreducible chain. Every state's flows in and out have been checked to balance, relative to
 * that state's own flow, so that the chances of rare states keep their digits.
 */
public final class StationaryLaw {
    /** Elimination goes first if it takes no more multiplications than this for each transition. */
    private static final double CHEAP = 1_500;

    private static final double MOST_ELIMINATION = 1e10;
    /** The most that iteration's error may be. */
    private static final double TOLERATED = 1e-6;

    private final double[] chances;
    private final double residual;
    private final double error;

    private StationaryLaw(double[] chances, double residual, double error) {
        this.chances = chances;
        this.residual = residual;
        this.error = error;
    }

    /**
     * Solves the balance equations, unless the chain is too wide to eliminate and also too stiff or slow to iterate.
     *
     * @param slowest the rate of the slowest clock. A small residual hides an error that is larger by the ratio of rates
     */
    public static Optional<StationaryLaw> of(BalanceEquations equations, double slowest, WorkBudget budget) {
        double elimination = BandedGth.work(equations);
        double error = 100 * BalanceIteration.RESIDUAL * Math.max(1, equations.fastest() / slowest);
        if (elimination > CHEAP * equations.arcs() && error <= TOLERATED) {
            Optional<double[]> found = new BalanceIteration(equations, budget).solve();
            if (found.isPresent()) {
                return checked(equations, found.get(), error);
            }
        }
        return elimination <= MOST_ELIMINATION && !budget.isCancelled()
                ? checked(equations, BandedGth.solve(equations), 0)
                : Optional.empty();
    }

    private static Optional<StationaryLaw> checked(BalanceEquations equations, double[] chances, double error) {
        double residual = equations.residual(chances);
        return residual <= 1e-11 ? Optional.of(new StationaryLaw(chances, residual, error)) : Optional.empty();
    }

    public double chance(int state) {
        return chances[state];
    }

    /** Returns the largest share by which a state's flows in and out differ. */
    public double residual() {
        return residual;
    }

    /** Returns an allowance for the relative error of a chance: 0 after elimination, which only rounds. */
    public double error() {
        return error;
    }

    /** Returns the chance below which the digits are not checked. */
    public double resolution() {
        return error == 0 ? 0 : 1e10 * BalanceEquations.FLOOR;
    }
}
