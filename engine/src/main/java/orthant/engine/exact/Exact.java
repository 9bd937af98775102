package orthant.engine.exact;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Method;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.statespace.ChainConditions;
import orthant.engine.statespace.ChainMeans;
import orthant.engine.statespace.Cut;
import orthant.engine.statespace.NetworkChain;
import orthant.engine.statespace.NoChainException;

/** Closed forms where the model has one, and else its finite Markov chain. Every row is exact; a model without exact means is refused. */
public final class Exact implements Method {
    private static final Set<Feature> CLOSED_FORMS = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BREAKDOWNS,
            Feature.PATIENCE,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.LINKED_ARRIVALS,
            Feature.LINKED_ROUTING,
            Feature.LIFO,
            Feature.RANDOM_ORDER,
            Feature.CALENDAR_BREAKDOWNS,
            Feature.BATCH_SERVICE,
            Feature.REPLICAS,
            Feature.BALKING);

    private final long mostStates;

    private Exact(long mostStates) {
        this.mostStates = mostStates;
    }

    /** Returns the method, which has no options. */
    public static Method of(Options options) {
        return within(NetworkChain.USUAL_STATES);
    }

    /** Returns the method for a caller that cannot wait for a Markov chain of more than so many states. */
    public static Method within(long mostStates) {
        return new Exact(mostStates);
    }

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public Set<Feature> covers() {
        Set<Feature> covered = EnumSet.copyOf(CLOSED_FORMS);
        covered.addAll(ChainConditions.COVERED);
        covered.addAll(Set.of(Feature.FORK, Feature.RETRY));
        return covered;
    }

    @Override
    public Optional<String> objection(Model model) {
        Network network = (Network) model;
        if (ForkAndRetrial.rows(network).isPresent()) {
            return Optional.empty();
        }
        return formulaObjection(network)
                .flatMap(why ->
                        new ChainConditions(network).finiteObjection(mostStates).map(chain -> why + "; and " + chain));
    }

    public static boolean hasClosedForm(Network network) {
        return formulaObjection(network).isEmpty();
    }

    private static Optional<String> formulaObjection(Network network) {
        List<String> beyond = Feature.beyond(network, CLOSED_FORMS);
        if (!beyond.isEmpty()) {
            return Optional.of("exact has no closed form for " + String.join(", or ", beyond));
        }
        return network.hasClosedClass() ? ClosedNetwork.objection(network) : new OpenLayout(network).objection();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return compute(model, outputs, Monitor.NONE);
    }

    @Override
    public Outcome compute(Model model, Outputs outputs, Monitor monitor) {
        Network network = (Network) model;
        return ForkAndRetrial.rows(network)
                .map(rows -> Outcome.solved(rows, List.of()))
                .orElseGet(() ->
                        hasClosedForm(network) ? byFormula(network, outputs) : byChain(network, outputs, monitor));
    }

    private Outcome byChain(Network network, Outputs outputs, Monitor monitor) {
        WorkBudget budget = new WorkBudget(mostStates, WorkBudget.DEFAULT_WORK, monitor);
        try {
            Cut cut = new ChainConditions(network).provenCut();
            ChainMeans means = new ChainMeans(NetworkChain.solve(network, cut, budget), outputs.levels());
            List<String> notes = new ArrayList<>(means.notes());
            if (!outputs.times().isEmpty() || !outputs.quantiles().isEmpty()) {
                notes.add("bounds gives this chain's distributions");
            }
            return Outcome.solved(means.rows(), notes);
        } catch (NoChainException none) {
            return none.outcome();
        }
    }

    private static Outcome byFormula(Network network, Outputs outputs) {
        try {
            return network.hasClosedClass()
                    ? ClosedNetwork.solve(network, outputs)
                    : OpenNetwork.solve(network, outputs);
        } catch (TooLargeException size) {
            return Outcome.without(
                    Status.REFUSED, "the closed form is too large for exact to sum: " + size.getMessage());
        }
    }

    @Override
    public double cost(Network network) {
        return 0;
    }
}
