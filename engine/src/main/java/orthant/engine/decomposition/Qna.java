package orthant.engine.decomposition;

import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;

/** Holds the place of qna in the list of methods. It covers nothing, so it refuses every model. */
public final class Qna implements Method {
    private Qna() {}

    public static Method of(Options options) {
        return new Qna();
    }

    @Override
    public String name() {
        return "qna";
    }

    @Override
    public Set<Feature> covers() {
        return Set.of();
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        return Outcome.without(Status.REFUSED, "qna covers no model");
    }
}
