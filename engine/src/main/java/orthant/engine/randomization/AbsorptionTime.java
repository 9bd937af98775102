package orthant.engine.randomization;

import java.util.Optional;

/** Finds the passage law of a chain that loses nothing, by uniformization or, if it is stiff, by the matrix exponential. */
final class AbsorptionTime {
    /** A run that leaves less than this under way gives the law itself. */
    private static final double SPENT = 1e-25;

    /** Randomization is tried for this many multiplications before squaring takes over. */
    private static final double FIRST_TRY = 3e6;

    private AbsorptionTime() {}

    /** Returns the passage law of a chain that loses nothing: exact, unless it is too large and stiff for the budget. */
    static Curve solve(SparseChain chain, Budget budget) {
        return cheaply(chain, budget)
                .orElseGet(
                        () -> kept(Passage.runOut(chain.randomize(Double.POSITIVE_INFINITY), SPENT, budget), budget));
    }

    /** Returns the exact law of a chain that loses nothing, if it is small or soon spent. */
    static Optional<Curve> cheaply(SparseChain chain, Budget budget) {
        Budget trial = budget.share((int) Math.max(2, budget.work() / FIRST_TRY));
        Passage quick = Passage.runOut(chain.randomize(Double.POSITIVE_INFINITY), SPENT, trial);
        return quick.remainder() <= SPENT ? Optional.of(kept(quick, budget)) : Squaring.of(chain, budget);
    }

    private static Curve kept(Passage passage, Budget budget) {
        budget.keep(passage.size());
        return passage.remainder() <= SPENT ? passage.asExact() : passage;
    }
}
