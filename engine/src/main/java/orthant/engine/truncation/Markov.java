package orthant.engine.truncation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Method;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.statespace.ChainConditions;
import orthant.engine.statespace.ChainCurves;
import orthant.engine.statespace.ChainMeans;
import orthant.engine.statespace.NetworkChain;
import orthant.engine.statespace.NoChainException;
import orthant.engine.text.Words;

/** Solves a network's Markov chain with its queues cut, and moves the cut out until the means settle. */
public final class Markov implements Method {
    /** Each cut leaves out states that are rarer than the last one's by about e to this power. */
    static final double STEP = 2.5;

    private static final double FIRST_DEPTH = 5;
    private static final double USUAL_TOLERANCE = 1e-3;
    /** Unless a tolerance is given, a chain of at most so many states goes on to the finest, since that costs nothing. */
    private static final int SMALL = 3_000;

    private static final double FINEST = 1e-9;
    private static final int MOST_CUTS = 60;

    private final double tolerance;
    private final boolean polishes;
    private final long mostStates;
    private final double mostWork;

    private Markov(Options options) {
        tolerance = options.number("tolerance", USUAL_TOLERANCE, FINEST, 0.5);
        mostStates = options.whole("max_states", NetworkChain.USUAL_STATES, 1, NetworkChain.LARGEST);
        mostWork = options.number("max_work", WorkBudget.DEFAULT_WORK, 1, 1e15);
        polishes = !options.changed().contains("tolerance");
    }

    public static Method of(Options options) {
        return new Markov(options);
    }

    @Override
    public String name() {
        return "markov";
    }

    @Override
    public Set<Feature> covers() {
        return ChainConditions.COVERED;
    }

    @Override
    public Optional<String> objection(Model model) {
        Network network = (Network) model;
        ChainConditions conditions = new ChainConditions(network);
        return conditions
                .objection()
                .or(() -> conditions.sizeObjection(
                        QueueRegion.first(network, FIRST_DEPTH + STEP)::sharedRoom, mostStates));
    }

    @Override
    public double cost(Network network) {
        return 1e-3 * Math.pow(3, Math.min(8, network.stations().size())) / Stability.slack(network);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        Network network = (Network) model;
        WorkBudget budget = new WorkBudget(mostStates, mostWork, monitor);
        QueueRegion region = QueueRegion.first(network, FIRST_DEPTH);
        ChainMeans latest = null;
        CutEffect best = null;
        String obstacle = "the cut was moved out " + MOST_CUTS + " times";
        try {
            for (int cuts = 0; cuts < MOST_CUTS && (best == null || !isSettled(best)); cuts++) {
                ChainMeans means = new ChainMeans(NetworkChain.solve(network, region, budget), outputs.levels());
                CutEffect effect = new CutEffect(latest == null || means.cutShare() == 0 ? means : latest, means);
                best = effect.isMeasured() ? effect : best;
                latest = means;
                region = region.widened(means, STEP);
            }
        } catch (NoChainException none) {
            if (latest == null || none.outcome().status() == Status.UNSTABLE) {
                return none.outcome();
            }
            obstacle = Objects.requireNonNull(none.getMessage());
        }
        if (best == null) {
            return Outcome.without(
                    Status.EXHAUSTED,
                    obstacle + ", while the cut still took out a share of "
                            + Words.number(Objects.requireNonNull(latest).cutShare(), 2)
                            + " at some step. Raise max_states, or use simulation: the network may have no steady state");
        }
        return report(best, obstacle, outputs, budget);
    }

    private boolean isSettled(CutEffect effect) {
        return effect.miss() <= (polishes && effect.wide.chain().states() <= SMALL ? FINEST : tolerance);
    }

    private Outcome report(CutEffect effect, String obstacle, Outputs outputs, WorkBudget budget) {
        List<Estimate> rows = new ArrayList<>(effect.ranged(effect.narrow.rows(), effect.wide.rows()));
        List<String> notes = new ArrayList<>(effect.wide.notes());
        double cut = effect.wide.cutShare();
        notes.add(
                cut == 0
                        ? "nobody is cut off"
                        : "the cut takes out a share of at most " + Words.number(cut, 2) + " at any step");
        List<String> shortfalls = new ArrayList<>();
        if (effect.miss() > tolerance) {
            shortfalls.add("the cut may move a mean by a share of " + Words.number(effect.miss(), 2)
                    + " where tolerance asks for " + Words.number(tolerance) + ": " + obstacle);
        }
        if (!outputs.times().isEmpty() || !outputs.quantiles().isEmpty()) {
            double gap = Math.max(FINEST, Math.min(tolerance, effect.miss()));
            ChainCurves wide = ChainCurves.of(effect.wide, gap, outputs, budget.share(cut == 0 ? 1 : 2));
            List<Estimate> after = read(wide, outputs);
            List<Estimate> before = cut == 0 ? after : read(wide.under(effect.narrow, budget), outputs);
            List<Estimate> curves = effect.ranged(before, after);
            rows.addAll(curves);
            if (curves.size()
                    < wide.curves().stream()
                            .mapToInt(curve -> curve.points(outputs))
                            .sum()) {
                shortfalls.add("some distributions are left out, as a tagged customer's chain outgrew "
                        + (wide.isOutgrown() ? "max_states" : "max_work"));
            }
        }
        return shortfalls.isEmpty()
                ? Outcome.solved(rows, notes)
                : Outcome.exhausted(String.join("; ", shortfalls), rows, notes);
    }

    /** Reads the curves whose own bounds are within the tolerance. */
    private List<Estimate> read(ChainCurves curves, Outputs outputs) {
        return curves.curves().stream()
                .filter(curve -> curve.widest(tolerance, outputs) <= tolerance)
                .flatMap(curve -> curve.rows(outputs).stream())
                .toList();
    }
}
