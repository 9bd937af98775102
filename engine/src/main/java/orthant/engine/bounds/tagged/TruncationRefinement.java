package orthant.engine.bounds.tagged;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.GapTarget;
import orthant.engine.markov.PassageBounds;
import orthant.engine.markov.WorkBudget;
import orthant.engine.productform.JacksonNetwork;

/** Grows a truncation until the bounds meet the goal or the budget ends. */
public final class TruncationRefinement {
    /** At this level the states left out are less likely than rounding. */
    static final double HIGHEST_LEVEL = 48;

    /** Keeps a level off the costs of states, where rounding would decide what is kept. */
    static final double NUDGE = 1e-7;

    /** A run of fewer multiplications than this is not worth a smaller one to size it. */
    private static final double CHEAP = 1e7;

    /** A truncation that fits in memory. */
    private record Candidate(Truncation.Level level, ChainSize chainSize, double initialLoss) {}

    /** A run, and the factor by which it missed the aim. */
    private record Trial(Candidate candidate, PassageBounds passage, double miss) {
        double level() {
            return 1 + candidate.level().allowance();
        }

        /** Returns the miss for each unit of loss at the start, corrected for the mass that could not be lost twice. */
        double multiple() {
            double loss = Math.min(0.99, Math.max(1e-15, passage.terminalLoss()));
            return miss * -Math.log1p(-loss) / loss / Math.max(1e-16, candidate.initialLoss());
        }
    }

    private final TaggedRoute route;
    private final CdfBounds rough;
    private final GapTarget goal;
    private final WorkBudget budget;
    private final Map<Double, Optional<Candidate>> counted = new HashMap<>();

    /** The rough law of the sojourn only tells how many jumps to expect. */
    public TruncationRefinement(TaggedRoute route, CdfBounds rough, GapTarget goal, WorkBudget budget) {
        this.rough = rough;
        this.route = route;
        this.goal = goal;
        this.budget = budget;
    }

    /** Returns the best run, or nothing if not even the smallest truncation fits. */
    public Optional<PassageBounds> run() {
        double jumps = guessJumps(0.1);
        Optional<Candidate> next =
                choose(goal.aim() / 4, found -> found.chainSize().work() * jumps <= budget.work());
        if (next.isPresent() && next.get().chainSize().work() * jumps > CHEAP) {
            next = scaledDown(next.get(), 24);
        }
        PassageBounds best = null;
        Trial earlier = null;
        double bestMiss = Double.POSITIVE_INFINITY;
        while (next.isPresent() && bestMiss > 1) {
            Candidate tried = next.get();
            budget.spend(20 * tried.chainSize().work());
            PassageBounds passage =
                    PassageBounds.run(new TaggedChain(route, tried.level(), tried.chainSize()), goal, budget);
            double miss = goal.miss(passage);
            if (best == null || miss < bestMiss) {
                best = passage;
                bestMiss = miss;
            }
            Trial trial = new Trial(tried, passage, miss);
            next = miss <= 1 ? Optional.empty() : after(trial, earlier);
            earlier = trial;
        }
        return Optional.ofNullable(best);
    }

    /**
     * Picks the next truncation by its loss at the start, which is known without a run. The loss on the way is a multiple
     * of that one, and the multiple grows slowly with the level.
     */
    private Optional<Candidate> after(Trial trial, @Nullable Trial earlier) {
        double power = earlier == null
                ? 0.75
                : Math.log(trial.multiple() / earlier.multiple()) / Math.log(trial.level() / earlier.level());
        double growth = Math.pow(1 + Math.log(trial.miss()) / trial.level(), Math.max(0.5, Math.min(2, power)));
        // A near miss doubles the work, and this margin adds only about a quarter.
        double wanted = Math.min(0.7 * trial.candidate().initialLoss(), 0.55 / (trial.multiple() * growth));
        ToDoubleFunction<Candidate> work = found -> found.chainSize().work() * (30 + jumpsFor(found, trial.passage()));
        Predicate<Candidate> affordable = found -> work.applyAsDouble(found) <= budget.work();
        Optional<Candidate> next = choose(wanted, affordable);
        ChainSize tried = trial.candidate().chainSize();
        if (next.isPresent()
                && earlier == null
                && trial.miss() > 10
                && next.get().chainSize().work() > 20 * tried.work()
                && work.applyAsDouble(next.get()) > 10 * CHEAP) {
            next = scaledDown(next.get(), 8);
        }
        return next.filter(larger -> larger.chainSize().states() > tried.states());
    }

    /** Returns a truncation with a fraction of the work, whose run tells how to size the real one. */
    private Optional<Candidate> scaledDown(Candidate full, int factor) {
        return choose(
                0,
                found -> found.chainSize().work() * factor <= full.chainSize().work());
    }

    /**
     * Extends the decay of the last run to the smaller remainder of a larger one. A small truncation loses the slow
     * customers early, so its run understates the jumps, and says little at all if it lost much.
     */
    private double jumpsFor(Candidate larger, PassageBounds last) {
        double loss = Math.min(1, last.terminalLoss() * larger.initialLoss() / Math.max(last.initialLoss(), 1e-16));
        boolean ranOut = last.remainder() <= goal.remainder(last.terminalLoss());
        double longer = ranOut ? Math.log(goal.remainder(loss)) / Math.log(goal.remainder(last.terminalLoss())) : 1;
        double jumps = (1.1 + last.terminalLoss()) * last.jumps() * longer;
        return last.terminalLoss() > 0.3 ? guessJumps(loss) : jumps;
    }

    /** Guesses the jumps of a run that loses so much. It loses mostly the slow customers, so a large loss ends it sooner. */
    private double guessJumps(double loss) {
        JacksonNetwork jackson = route.jackson();
        double rate = route.first().alone() ? jackson.stepRate(route.first().step()) : 0;
        for (StagePlan.Move move : route.first().moves()) {
            int station = move.from() == StagePlan.OUTSIDE
                    ? -1
                    : route.first().stations().get(move.from());
            rate += move.rate()
                    * (station < 0
                            ? 1
                            : Math.min(
                                    jackson.servers(station),
                                    route.stationary().marginal(station).most(8)));
        }
        return 30
                + rate
                        * Math.min(
                                1.2 * goal.horizon(rough),
                                rough.latest(1 - Math.max(goal.remainder(loss), loss * loss / 2)));
    }

    /** Finds the lowest level with so small a loss at the start, or else the highest that is affordable. */
    private Optional<Candidate> choose(double initialLoss, Predicate<Candidate> affordable) {
        Predicate<Optional<Candidate>> tooLow =
                found -> found.filter(affordable).isPresent() && found.get().initialLoss() > initialLoss;
        double low = 0;
        double high = 2;
        while (high < HIGHEST_LEVEL && tooLow.test(count(high))) {
            low = high;
            high += high < 16 ? 2 : 8;
        }
        while (high - low > 0.07) {
            double middle = (low + high) / 2;
            if (tooLow.test(count(middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double fallback = low;
        return count(high).filter(affordable).or(() -> count(fallback));
    }

    private Optional<Candidate> count(double level) {

        Truncation.Level truncation = new Truncation.Level(route.stationary(), level + NUDGE);
        return counted.computeIfAbsent(
                level,
                key -> ChainSize.of(route, truncation, budget)
                        .map(chainSize ->
                                new Candidate(truncation, chainSize, InitialDistribution.loss(route, truncation))));
    }
}
