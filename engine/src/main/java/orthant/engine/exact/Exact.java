package orthant.engine.exact;

import java.util.Optional;
import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;

/** Closed forms, where the model has one. Every row is exact; a model without exact means is refused. */
public final class Exact implements Method {
    private static final Set<Feature> COVERED = Set.of(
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
            Feature.LINKED_ROUTING);

    private Exact() {}

    /** Returns the method, which has no options. */
    public static Method of(Options options) {
        return new Exact();
    }

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public Set<Feature> covers() {
        return COVERED;
    }

    @Override
    public Optional<String> objection(Model model) {
        Network network = (Network) model;
        return network.hasClosedClass() ? ClosedNetwork.objection(network) : new OpenLayout(network).objection();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        Network network = (Network) model;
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
