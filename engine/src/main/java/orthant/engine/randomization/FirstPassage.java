package orthant.engine.randomization;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.model.Chain;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;

/**
 * The time that a Markov chain takes to first enter a set of states, with guaranteed bounds: the paradigm of Melamed
 * and Yadin (1984), sections 3 and 4. What the chain's start leaves over, and all that passes a cut, is unknown, and
 * widens the bounds. A small chain of which nothing is unknown gets its exact law.
 */
public final class FirstPassage {
    /** Starting chances that miss 1 by less than this are taken as rounded, and not as a truncation. */
    private static final double ROUNDING = 1e-9;

    private final Curve curve;
    private final OptionalDouble mean;
    private final @Nullable Passage run;

    private FirstPassage(SparseChain explored, double known, Goal goal, Budget budget) {
        SparseChain chain = explored.withStrandedMerged();
        boolean whole = known >= 1 - ROUNDING && !chain.reaches(SparseChain.LOST);
        mean = whole && !chain.reaches(SparseChain.STRANDED) ? MeanPassage.of(chain) : OptionalDouble.empty();
        Optional<Curve> exact = whole ? PhaseLaws.cheaply(chain, budget) : Optional.empty();
        if (exact.isPresent()) {
            run = null;
            curve = exact.get();
        } else {
            run = Passage.run(chain.randomize(Double.POSITIVE_INFINITY), goal, budget);
            curve = run;
        }
    }

    /** Bounds the passage time of a listed chain, aiming at this gap at all times. See {@link #gap}. */
    public static FirstPassage of(Chain chain, double gap) {
        return of(chain, goal(gap), new Budget(Settings.DEFAULT_STATES, Settings.DEFAULT_WORK));
    }

    /**
     * Bounds the passage time of a chain given by a rule, which may have infinitely many states. It is cut off after
     * the states that are fewest jumps from the start. States need {@code equals} and {@code hashCode}.
     *
     * @param rates gives the rate of each jump out of a state
     */
    public static <S> FirstPassage of(
            Map<S, Double> start, Function<S, Map<S, Double>> rates, Predicate<S> target, int mostStates, double gap) {
        Budget budget = new Budget(mostStates, Settings.DEFAULT_WORK);
        return explore(start, rates, new Explorer<>(target, state -> true, mostStates), goal(gap), budget);
    }

    static FirstPassage of(Chain chain, Goal goal, Budget budget) {
        Set<String> target = Set.copyOf(chain.target());
        Set<String> cut = Set.copyOf(chain.cut());
        return explore(
                chain.start(),
                state -> chain.rates().getOrDefault(state, Map.of()),
                new Explorer<>(target::contains, state -> !cut.contains(state), budget.mostStates()),
                goal,
                budget);
    }

    private static <S> FirstPassage explore(
            Map<S, Double> start, Function<S, Map<S, Double>> rates, Explorer<S> explorer, Goal goal, Budget budget) {
        double known = start.values().stream()
                .mapToDouble(chance -> checked("a starting chance", chance))
                .sum();
        if (!(known > 0 && known <= 1 + ROUNDING)) {
            throw new ModelException("the starting chances must add up to more than 0 and at most 1, but add up to "
                    + Words.number(known, 10));
        }
        start.forEach((state, chance) -> explorer.start(state, known >= 1 - ROUNDING ? chance / known : chance));
        SparseChain chain = explorer.explore((state, sink) ->
                rates.apply(state).forEach((next, rate) -> sink.accept(next, checked("a rate", rate))));
        return new FirstPassage(chain, known, goal, budget);
    }

    private static double checked(String what, double value) {
        if (!(value >= 0 && value <= 1e30)) {
            throw new ModelException(what + " must be from 0 to 1e30, but is " + Words.number(value));
        }
        return value;
    }

    private static Goal goal(double gap) {
        if (!(gap > 0 && gap <= 1)) {
            throw new ModelException("gap must be above 0 and at most 1, but is " + Words.number(gap));
        }
        return Goal.everywhere(gap);
    }

    /** Returns the chance of having entered the target by a time. */
    public Figure cdf(double time) {
        return curve.cdf(checked("a time", time));
    }

    /** Returns the time by which this share has entered the target, unless that time has no finite bound. */
    public Optional<Figure> quantile(double share) {
        if (!(share > 0 && share < 1)) {
            throw new ModelException("a quantile's share must be between 0 and 1, but is " + Words.number(share));
        }
        return curve.quantile(share, mean.orElse(Double.POSITIVE_INFINITY));
    }

    /** Returns the exact mean, unless it is infinite, depends on what is unknown, or is too costly to compute. */
    public OptionalDouble mean() {
        return mean;
    }

    /** Returns the greatest distance between the bounds. It exceeds the gap asked for if the cut or the work ran out. */
    public double gap() {
        return curve.width(Double.POSITIVE_INFINITY);
    }

    /** Returns the chance that the start is unknown or beyond the cut. */
    public double initialLoss() {
        return run == null ? 0 : run.initialLoss();
    }

    /** Returns the initial loss, and all that had passed the cut by the last jump. */
    public double terminalLoss() {
        return run == null ? 0 : run.terminalLoss();
    }

    /** Returns the method's outcome. */
    Outcome report(Report report, double gap) {
        if (mean.isPresent()) {
            report.add(new Estimate(Metric.MEAN_SOJOURN, Scope.NETWORK, Figure.exact(mean.getAsDouble())));
        } else {
            report.note(
                    "no mean: the target may never be reached, or the chain is cut, or it is too large to eliminate");
        }
        report.addSojourn(Scope.NETWORK, curve, mean.orElse(Double.POSITIVE_INFINITY));
        if (run != null && report.wantsCurves()) {
            report.addLosses(Scope.NETWORK, initialLoss(), terminalLoss());
            report.note(run.summary());
        }
        return report.outcome(
                terminalLoss() > gap / 2
                        ? "too much is unknown, so give more of the start, or move the cut (or max_states) further out"
                        : "raise max_work, or gap");
    }
}
