package orthant.jobs.plan.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.method.Metric;
import orthant.engine.model.Network;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;

/**
 * One figure that a plan is judged by, as the file states it: a target, or the objective, which has no limits.
 *
 * @param parts the estimates that it stands for: itself, or with {@code every_period} one for each period
 * @param periods the period of each of those, from 0; none without {@code every_period}
 * @param sense 1 to minimize, -1 to maximize, and 0 for a target
 */
public record Goal(Target stated, List<Target> parts, List<Integer> periods, int sense) {
    private static final int MOST_TARGETS = 100;

    /** Reads a plan's targets, and after them its objective if it has one. */
    static List<Goal> readAll(Node plan, Scenario own, SimulationRequests simulations) {
        if (plan.has("minimize") && plan.has("maximize")) {
            throw plan.get("maximize")
                    .fault("give minimize or maximize, not both; a target can limit the other figure");
        }
        Optional<Node> objective = plan.find("minimize").or(() -> plan.find("maximize"));
        List<Goal> goals = new ArrayList<>();
        if (objective.isEmpty() || plan.has("targets")) {
            List<Node> nodes = plan.get("targets").oneOrMore();
            if (nodes.isEmpty() || nodes.size() > MOST_TARGETS) {
                throw plan.get("targets").fault("list from 1 to " + MOST_TARGETS + " targets, not " + nodes.size());
            }
            for (Node node : nodes) {
                Goal goal = target(checked(Target.read(node, own, "every_period"), node), node, (Network) own.model());
                simulations.check(goal.parts.get(0), node, own);
                goals.add(goal);
            }
        }
        objective.ifPresent(node -> {
            Target figure = checked(Target.figure(node, own), node);
            simulations.check(figure, node, own);
            goals.add(new Goal(figure, List.of(figure), List.of(), plan.has("minimize") ? 1 : -1));
        });
        return List.copyOf(goals);
    }

    public boolean isEveryPeriod() {
        return !periods.isEmpty();
    }

    private static Goal target(Target target, Node node, Network network) {
        if (!node.find("every_period").map(Node::flag).orElse(false)) {
            return new Goal(target, List.of(target), List.of(), 0);
        }
        Periods cycle = Periods.of(network);
        if (cycle.parts() == 0) {
            throw node.get("every_period")
                    .fault("the model has no periods: give the arrivals a profile, or a station shifts");
        }
        if (String.valueOf(target.scope().detail()).contains("period=")) {
            throw node.get("every_period").fault("the detail names one period, so leave out either it or every_period");
        }
        Demand demand = new Demand(network, target.scope());
        List<Integer> periods = IntStream.range(0, cycle.parts())
                .filter(period -> demand.factorAt((period + 0.5) * cycle.partLength()) > 0)
                .boxed()
                .toList();
        return new Goal(
                target, periods.stream().map(period -> inPeriod(target, period)).toList(), periods, 0);
    }

    /** In a detail the period comes after the step, and before the fate. */
    private static Target inPeriod(Target target, int period) {
        List<String> details = new ArrayList<>();
        Optional.ofNullable(target.scope().detail())
                .ifPresent(detail -> details.addAll(List.of(detail.split(",", -1))));
        details.add(!details.isEmpty() && details.get(0).startsWith("step=") ? 1 : 0, "period=" + (period + 1));
        return new Target(
                target.metric(),
                target.scope().withDetail(String.join(",", details)),
                target.point(),
                target.atLeast(),
                target.atMost());
    }

    private static Target checked(Target target, Node node) {
        if (target.atLeast() > target.atMost()) {
            throw node.fault("at_least is above at_most, so no plan could pass");
        }
        boolean share = MetricScale.of(target.metric()) != MetricScale.SIZE
                || target.metric().equals(Metric.UTILIZATION);
        for (double limit : List.of(target.atLeast(), target.atMost())) {
            if (Double.isFinite(limit) && (limit < 0 || (share && limit > 1))) {
                throw node.fault(target.metric().name()
                        + (share ? " is a share, from 0 to 1 (95% is 0.95)" : " is never below 0")
                        + ", but the limit is " + Words.number(limit));
            }
        }
        if (target.metric().equals(Metric.UTILIZATION) && target.scope().station() == null) {
            throw node.fault("utilization needs a station");
        }
        return target;
    }
}
