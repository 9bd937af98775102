package orthant.engine.randomization;

import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;

/** Holds the place of bounds in the list of methods. It covers nothing, so it refuses every model. */
public final class Bounds implements Method {
    private Bounds() {}

    public static Method of(Options options) {
        return new Bounds();
    }

    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public Set<Feature> covers() {
        return Set.of();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return Outcome.without(Status.REFUSED, "bounds covers no model");
    }
}
