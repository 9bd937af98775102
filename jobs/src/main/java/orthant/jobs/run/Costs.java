package orthant.jobs.run;

import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.jobs.study.Request;

/** Adds the overhead of a study to a method's own guess at its time. The guesses only order and pack the work; no result depends on them. */
final class Costs {
    /** The cost of reading a scenario and storing its outcome. */
    static final double LEAST = 5e-5;

    private static final double FORMULA = 1e-3;
    private static final double MOST = 30;

    private Costs() {}

    static double seconds(Request request, Model model) {
        if (!(model instanceof Network network)) {
            return 0.1;
        }
        double own = request.method().cost(network);
        // An overloaded network is turned down at once. For a formula, finding that out costs as much as the answer.
        if (own > FORMULA
                && request.method().needsSteadyState()
                && Stability.overload(network).isPresent()) {
            return LEAST;
        }
        return LEAST + 5e-6 * network.steps().size() + Math.min(own, MOST);
    }
}
