package orthant.engine.markov;

import java.util.Optional;

/** Finds the passage law of a chain that loses nothing, by uniformization or, if it is stiff, by the matrix exponential. */
public final class AbsorptionTime {
    /** A run that leaves less than this under way gives the law itself. */
    private static final double SPENT = 1e-25;

    /** Randomization is tried for this many multiplications before the matrix exponential takes over. */
    private static final double FIRST_TRY = 3e6;

    private AbsorptionTime() {}

    /** Returns the passage law of a chain that loses nothing: exact, unless it is too large and stiff for the budget. */
    public static CdfBounds solve(SparseChain chain, WorkBudget budget) {
        return cheaply(chain, budget)
                .orElseGet(() ->
                        kept(PassageBounds.runOut(chain.randomize(Double.POSITIVE_INFINITY), SPENT, budget), budget));
    }

    /** Returns the exact law of a chain that loses nothing, if it is small or soon spent. */
    static Optional<CdfBounds> cheaply(SparseChain chain, WorkBudget budget) {
        WorkBudget trial = budget.share((int) Math.max(2, budget.work() / FIRST_TRY));
        PassageBounds quick = PassageBounds.runOut(chain.randomize(Double.POSITIVE_INFINITY), SPENT, trial);
        return quick.remainder() <= SPENT ? Optional.of(kept(quick, budget)) : MatrixExponential.of(chain, budget);
    }

    private static CdfBounds kept(PassageBounds passage, WorkBudget budget) {
        budget.keep(passage.size());
        return passage.remainder() <= SPENT ? passage.asExact() : passage;
    }
}
