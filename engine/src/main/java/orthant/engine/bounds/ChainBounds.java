package orthant.engine.bounds;

import java.util.Optional;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;
import orthant.engine.statespace.ChainConditions;
import orthant.engine.statespace.ChainCurves;
import orthant.engine.statespace.ChainMeans;
import orthant.engine.statespace.Cut;
import orthant.engine.statespace.NetworkChain;
import orthant.engine.statespace.NoChainException;

/** Answers for a network without product form, from its finite Markov chain. */
final class ChainBounds {
    /** A listed state takes about as much memory as so many of those that {@code max_states} counts. */
    private static final int WEIGHT = 8;

    private ChainBounds() {}

    static Optional<String> objection(Network network, BoundsOptions settings) {
        return new ChainConditions(network).finiteObjection(mostStates(settings));
    }

    private static long mostStates(BoundsOptions settings) {
        return Math.min(NetworkChain.LARGEST, Math.max(1, settings.mostStates() / WEIGHT));
    }

    static Outcome solve(Network network, BoundsOptions settings, Outputs outputs, Monitor monitor) {
        WorkBudget budget = new WorkBudget(mostStates(settings), settings.mostWork(), monitor);
        ChainMeans means;
        try {
            Cut cut = new ChainConditions(network).provenCut();
            means = new ChainMeans(NetworkChain.solve(network, cut, budget), outputs.levels());
        } catch (NoChainException none) {
            return none.outcome();
        }
        BoundsReport report = new BoundsReport(outputs, settings.gap());
        means.notes().forEach(report::note);
        means.rows().forEach(report::add);
        if (!report.wantsCurves()) {
            return report.meansOnly();
        }
        ChainCurves curves = ChainCurves.of(means, settings.gap(), outputs, budget);
        curves.curves().forEach(report::add);
        return report.outcome(
                curves.isOutgrown()
                        ? "a tagged customer's chain has too many states, so raise max_states"
                        : "raise max_work, or gap");
    }
}
