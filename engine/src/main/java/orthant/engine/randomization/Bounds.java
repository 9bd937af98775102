package orthant.engine.randomization;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;

/** Guaranteed bounds on the sojourn distribution of a Markov network, by randomization: Melamed and Yadin (1984). */
public final class Bounds implements Method {
    private final Settings settings;

    private Bounds(Settings settings) {
        this.settings = settings;
    }

    public static Method of(Options options) {
        return new Bounds(Settings.read(options));
    }

    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public Set<Feature> covers() {
        return EnumSet.of(Feature.NETWORK, Feature.DELAY, Feature.POPULATION, Feature.LINKED_ARRIVALS);
    }

    @Override
    public Optional<String> objection(Model model) {
        return model instanceof Network network ? new Jackson(network).objection() : Optional.empty();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return new Sojourns((Network) model, settings, outputs).solve();
    }
}
