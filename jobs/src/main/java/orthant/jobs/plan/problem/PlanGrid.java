package orthant.jobs.plan.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.jobs.format.Ranges;
import orthant.jobs.format.Values;
import orthant.jobs.yaml.Node;

/** The plans to choose from: every combination of the chosen parameters' values. The last varies fastest. */
public record PlanGrid(Map<String, List<Double>> choices) {
    static final int MOST_PLANS = 200_000;

    /** Reads {@code choose}. A parameter that is fixed from the command line keeps that one value. */
    static PlanGrid read(Node choose, Values own, Set<String> fixed) {
        Map<String, List<Double>> choices = new LinkedHashMap<>();
        choose.entries().forEach((name, node) -> {
            double ownValue = node.build(() -> own.parameter(name)).value();
            List<Double> values = Ranges.list(node, own, value -> own.valueFor(name, value), MOST_PLANS);
            if (values.isEmpty()) {
                throw node.fault("list at least one value");
            }
            choices.put(
                    name,
                    fixed.contains(name)
                            ? List.of(ownValue)
                            : values.stream().distinct().toList());
        });
        if (choices.isEmpty()) {
            throw choose.fault("name at least one parameter to choose, as in {nurses: {from: 1, to: 4}}");
        }
        return new PlanGrid(choices);
    }

    /** Returns the number of plans, as a double because it can overflow a long. */
    public double combinations() {
        return choices.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** Tells whether the plans are few enough to be numbered and listed. */
    public boolean isListable() {
        return combinations() <= MOST_PLANS;
    }

    /** Returns the number of plans in a grid that {@link #isListable}. */
    public int size() {
        return Math.toIntExact((long) combinations());
    }

    public List<String> names() {
        return List.copyOf(choices.keySet());
    }

    public Map<String, Double> plan(int index) {
        return plan(picks(index));
    }

    /** Returns which of each parameter's values a plan takes. */
    public int[] picks(int index) {
        int[] picks = new int[choices.size()];
        int stride = size();
        int axis = 0;
        for (List<Double> values : choices.values()) {
            stride /= values.size();
            picks[axis++] = index / stride % values.size();
        }
        return picks;
    }

    /** Returns the parameters of the plan that takes these of their values. */
    public Map<String, Double> plan(int[] picks) {
        Map<String, Double> plan = new LinkedHashMap<>();
        choices.forEach((name, values) -> plan.put(name, values.get(picks[plan.size()])));
        return plan;
    }
}
