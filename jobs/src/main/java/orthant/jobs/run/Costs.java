package orthant.jobs.run;

import java.util.stream.IntStream;
import orthant.engine.method.Setting;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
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
        int stations = network.stations().size();
        double busiest = IntStream.range(0, stations)
                .mapToDouble(network.traffic()::load)
                .max()
                .orElse(0);
        boolean thinned = Feature.thinsFlows(network);
        if (busiest >= 1 && !thinned && request.method().needsSteadyState()) {
            return LEAST;
        }
        double slack = Math.max(1 - busiest, thinned ? 0.1 : 0.001);
        double work = switch (request.method().name()) {
            case "simulation" -> simulation(network, slack, setting(request, "precision", 0.01));
            case "bounds" -> bounds(network, slack, setting(request, "gap", 0.001));
            case "qnet" -> 2e-3 * stations * stations;
            case "sbd", "rqna", "auto", "fluid" -> 1e-4 * stations * stations;
            default -> 0;
        };
        return LEAST + 5e-6 * network.steps().size() + Math.min(work, MOST);
    }

    /** The customers needed grow as variability / (slack x precision) squared (Whitt 1989, Management Science 35). */
    private static double simulation(Network network, double slack, double precision) {
        double visits = IntStream.range(0, network.steps().size())
                        .mapToDouble(network.traffic()::visits)
                        .sum()
                / network.classes().size();
        double variability = 1
                + network.steps().stream()
                        .mapToDouble(step -> step.service().scv())
                        .average()
                        .orElse(1);
        return 5e-3 + 5e-8 * visits * variability / (slack * slack * precision * precision);
    }

    /** The states are about the product of the queue lengths that hold all but the gap; the jumps grow as 1 / slack. */
    private static double bounds(Network network, double slack, double gap) {
        if (!network.steps().stream().allMatch(step -> step.service() instanceof Law.Exponential)) {
            return 0;
        }
        double states = 1;
        for (int j = 0; j < network.stations().size(); j++) {
            states *= 1
                    + Math.log(gap) / Math.log(Math.min(0.999, network.traffic().load(j)));
        }
        return 1e-3 + 1e-6 * states / slack;
    }

    private static double setting(Request request, String key, double fallback) {
        return request.settings().get(key) instanceof Setting.Scalar scalar && scalar.number() != null
                ? scalar.number()
                : fallback;
    }
}
