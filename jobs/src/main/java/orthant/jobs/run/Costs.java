package orthant.jobs.run;

import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.jobs.study.Request;

/** Guesses how long a method takes on a model. The guesses only order and pack the work; no result depends on them. */
final class Costs {
    /** The cost of reading a scenario and storing its outcome. */
    static final double LEAST = 5e-5;

    private static final double MOST = 30;

    private Costs() {}

    static double seconds(Request request, Model model) {
        if (!(model instanceof Network network)) {
            return 0.1;
        }
        if (request.method().needsSteadyState() && Stability.overload(network).isPresent()) {
            return LEAST;
        }
        int stations = network.stations().size();
        double work = switch (request.method().name()) {
            case "qnet" -> 2e-3 * stations * stations;
            case "qna" -> 0;
            default -> request.method().cost(network);
        };
        return LEAST + 5e-6 * network.steps().size() + Math.min(work, MOST);
    }
}
