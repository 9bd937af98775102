package orthant.engine.markov;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Chain;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;

/**
 * The first passage time of a chain that is explored from its start.
 *
 * @param mean empty if it is infinite, depends on what is unknown, or is too costly to compute
 * @param run the jumps behind the curve; null where the curve is the exact law
 */
public record ChainPassage(
        CdfBounds curve, OptionalDouble mean, @Nullable PassageBounds run) {
    /** Starting chances that miss 1 by less than this are taken as rounded, and not as a truncation. */
    private static final double ROUNDING = 1e-9;

    public static ChainPassage of(Chain chain, GapTarget goal, WorkBudget budget) {
        Set<String> target = Set.copyOf(chain.target());
        Set<String> cut = Set.copyOf(chain.cut());
        return of(
                chain.start(),
                state -> chain.rates().getOrDefault(state, Map.of()),
                target::contains,
                state -> !cut.contains(state),
                goal,
                budget);
    }

    /** Explores the states that are kept, as far as the budget allows. */
    public static <S> ChainPassage of(
            Map<S, Double> start,
            Function<S, Map<S, Double>> rates,
            Predicate<S> target,
            Predicate<S> kept,
            GapTarget goal,
            WorkBudget budget) {
        double known = start.values().stream()
                .mapToDouble(chance -> checked("a starting chance", chance))
                .sum();
        if (!(known > 0 && known <= 1 + ROUNDING)) {
            throw new ModelException("the starting chances must add up to more than 0 and at most 1, but add up to "
                    + Words.number(known, 10));
        }
        StateSpaceExplorer<S> explorer = new StateSpaceExplorer<>(target, kept, budget.mostStates());
        start.forEach((state, chance) -> explorer.start(state, known >= 1 - ROUNDING ? chance / known : chance));
        SparseChain chain = explorer.explore((state, sink) ->
                        rates.apply(state).forEach((next, rate) -> sink.accept(next, checked("a rate", rate))))
                .withStrandedMerged();
        boolean whole = known >= 1 - ROUNDING && !chain.reaches(SparseChain.LOST);
        OptionalDouble mean =
                whole && !chain.reaches(SparseChain.STRANDED) ? MeanPassageTime.of(chain) : OptionalDouble.empty();
        Optional<CdfBounds> exact = whole ? AbsorptionTime.cheaply(chain, budget) : Optional.empty();
        if (exact.isPresent()) {
            return new ChainPassage(exact.get(), mean, null);
        }
        PassageBounds run = PassageBounds.run(chain.randomize(Double.POSITIVE_INFINITY), goal, budget);
        return new ChainPassage(run, mean, run);
    }

    /** Returns a rate, a chance or a time that a caller gave, or throws if it is out of range. */
    public static double checked(String what, double value) {
        if (!(value >= 0 && value <= 1e30)) {
            throw new ModelException(what + " must be from 0 to 1e30, but is " + Words.number(value));
        }
        return value;
    }

    public double initialLoss() {
        return run == null ? 0 : run.initialLoss();
    }

    public double terminalLoss() {
        return run == null ? 0 : run.terminalLoss();
    }
}
