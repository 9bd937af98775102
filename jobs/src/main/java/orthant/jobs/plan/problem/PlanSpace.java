package orthant.jobs.plan.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.jobs.format.Values;
import orthant.jobs.study.Design;
import orthant.jobs.study.Scenario;
import orthant.jobs.yaml.Node;

/** The plans that may be chosen, and what each costs. */
public final class PlanSpace {
    private final Design design;
    private final Node plan;
    private final PlanGrid grid;
    private final List<Constraint> constraints;
    private final double budget;
    private final List<RosterRules> rosters;

    PlanSpace(Design design, Scenario own, Set<String> fixed) {
        this.design = design;
        plan = design.root().get("plan");
        rosters = RosterRules.read(plan, own);
        grid = rosters.isEmpty() || plan.has("choose")
                ? PlanGrid.read(plan.get("choose"), own.values(), fixed)
                : new PlanGrid(Map.of());
        constraints = plan.find("constraints").map(Node::oneOrMore).orElse(List.of()).stream()
                .map(node -> Constraint.read(node, own.values()))
                .toList();
        budget = plan.find("budget").map(own.values()::any).orElse(Double.POSITIVE_INFINITY);
        Map<String, Double> last = new LinkedHashMap<>();
        grid.choices().forEach((name, values) -> last.put(name, values.get(values.size() - 1)));
        proposal(last);
        checkIsFixed(last);
    }

    public PlanGrid grid() {
        return grid;
    }

    public List<RosterRules> rosters() {
        return rosters;
    }

    /** Returns the most that a plan may cost, which may be infinite. */
    public double budget() {
        return budget;
    }

    /** Returns the plan with these values of the chosen parameters, and no roster yet. */
    public Proposal proposal(Map<String, Double> parameters) {
        double cost = rosters.isEmpty() || plan.has("cost")
                ? design.values(parameters).any(plan.get("cost"))
                : 0;
        return new Proposal(parameters, Proposal.rounded(cost), Map.of());
    }

    /** Returns every plan of the grid, by its number, whether or not it is allowed. */
    public List<Proposal> listed() {
        return IntStream.range(0, grid.size())
                .mapToObj(grid::plan)
                .map(this::proposal)
                .toList();
    }

    /** Tells whether a plan keeps to the budget and the constraints. */
    public boolean allows(Proposal proposal) {
        return proposal.cost() <= budget && violation(gaps(proposal)) == 0;
    }

    /** Returns each constraint's left side less its right. */
    public double[] gaps(Proposal proposal) {
        return constraints.stream()
                .mapToDouble(constraint -> constraint.gap(design.values(proposal.parameters())))
                .toArray();
    }

    /** Returns by how much some gaps break the constraints in all. The array may go on past them. */
    public double violation(double[] gaps) {
        double sum = 0;
        for (int c = 0; c < constraints.size(); c++) {
            sum += constraints.get(c).violation(gaps[c]);
        }
        return sum;
    }

    /** Throws if a number that is read only once, such as a limit, changes with any one choice. */
    private void checkIsFixed(Map<String, Double> last) {
        List<Node> numbers = Stream.of("targets", "minimize", "maximize")
                .flatMap(key -> plan.find(key).stream())
                .flatMap(node -> node.oneOrMore().stream())
                .flatMap(target -> Stream.of("point", "at_least", "at_most").flatMap(key -> target.find(key).stream()))
                .collect(Collectors.toCollection(ArrayList::new));
        plan.find("budget").ifPresent(numbers::add);
        plan.find("shrinkage").ifPresent(numbers::add);
        plan.entriesOf("roster")
                .values()
                .forEach(kinds -> kinds.entries()
                        .values()
                        .forEach(kind -> numbers.addAll(
                                kind.without("starts", "breaks").entries().values())));
        Values own = design.values(Map.of());
        Stream<Map<String, Double>> singles = grid.choices().entrySet().stream()
                .flatMap(choice -> choice.getValue().stream().limit(3).map(value -> Map.of(choice.getKey(), value)));
        Stream.concat(Stream.of(last), singles)
                .map(design::values)
                .forEach(values -> numbers.forEach(number -> {
                    if (values.any(number) != own.any(number)) {
                        throw number.fault("this must be the same for every plan, but '" + number.text()
                                + "' depends on what is chosen");
                    }
                }));
    }
}
