package orthant.engine.randomization;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import orthant.engine.markov.ChainPassage;
import orthant.engine.markov.GapTarget;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Figure;
import orthant.engine.model.Chain;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;

/**
 * The time that a Markov chain takes to first enter a set of states, with guaranteed bounds: the paradigm of Melamed
 * and Yadin (1984), sections 3 and 4. What the chain's start leaves over, and all that passes a cut, is unknown, and
 * widens the bounds. A small chain of which nothing is unknown gets its exact law.
 */
public final class FirstPassage {
    private final ChainPassage passage;

    private FirstPassage(ChainPassage passage) {
        this.passage = passage;
    }

    /** Bounds the passage time of a listed chain, aiming at this gap at all times. See {@link #gap}. */
    public static FirstPassage of(Chain chain, double gap) {
        return new FirstPassage(
                ChainPassage.of(chain, goal(gap), new WorkBudget(WorkBudget.DEFAULT_STATES, WorkBudget.DEFAULT_WORK)));
    }

    /**
     * Bounds the passage time of a chain given by a rule, which may have infinitely many states. It is cut off after
     * the states that are fewest jumps from the start. States need {@code equals} and {@code hashCode}.
     *
     * @param rates gives the rate of each jump out of a state
     */
    public static <S> FirstPassage of(
            Map<S, Double> start, Function<S, Map<S, Double>> rates, Predicate<S> target, int mostStates, double gap) {
        WorkBudget budget = new WorkBudget(mostStates, WorkBudget.DEFAULT_WORK);
        return new FirstPassage(ChainPassage.of(start, rates, target, state -> true, goal(gap), budget));
    }

    private static GapTarget goal(double gap) {
        if (!(gap > 0 && gap <= 1)) {
            throw new ModelException("gap must be above 0 and at most 1, but is " + Words.number(gap));
        }
        return GapTarget.everywhere(gap);
    }

    /** Returns the chance of having entered the target by a time. */
    public Figure cdf(double time) {
        return passage.curve().cdf(ChainPassage.checked("a time", time));
    }

    /** Returns the time by which this share has entered the target, unless that time has no finite bound. */
    public Optional<Figure> quantile(double share) {
        if (!(share > 0 && share < 1)) {
            throw new ModelException("a quantile's share must be between 0 and 1, but is " + Words.number(share));
        }
        return passage.curve().quantile(share, mean().orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns the exact mean, unless it is infinite, depends on what is unknown, or is too costly to compute. */
    public OptionalDouble mean() {
        return passage.mean();
    }

    /** Returns the greatest distance between the bounds. It exceeds the gap asked for if the cut or the work ran out. */
    public double gap() {
        return passage.curve().width(Double.POSITIVE_INFINITY);
    }

    /** Returns the chance that the start is unknown or beyond the cut. */
    public double initialLoss() {
        return passage.initialLoss();
    }

    /** Returns the initial loss, and all that had passed the cut by the last jump. */
    public double terminalLoss() {
        return passage.terminalLoss();
    }
}
