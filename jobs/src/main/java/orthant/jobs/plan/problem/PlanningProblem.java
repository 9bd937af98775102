package orthant.jobs.plan.problem;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.format.Values;
import orthant.jobs.io.Decoding;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;

/**
 * What a file's {@code plan} key asks for, checked.
 *
 * @param design the model, with the targets' points among its outputs
 * @param costs each plan's cost, by its number in the grid
 */
public record PlanningProblem(
        String study,
        Design design,
        PlanGrid grid,
        List<Double> costs,
        List<Target> targets,
        Effort effort,
        SimulationRequests simulations) {
    private static final List<String> NUMBERS_OF_A_TARGET = List.of("point", "at_least", "at_most");
    private static final int MOST_TARGETS = 100;
    private static final int MOST_RUNNERS_UP = 100;

    /**
     * How thorough a search is.
     *
     * @param screen whether to try the fast method first
     * @param decideAll whether every plan needs a verdict, and not only the cheapest
     */
    public record Effort(double confidence, int runnersUp, boolean screen, boolean decideAll) {}

    /** Throws {@link BadInput} if the study has a {@code plan} key with a fault in it. */
    public static void check(Study study) {
        study.designs().stream()
                .filter(design -> design.root().has("plan"))
                .forEach(design -> of(study.name(), design, Set.of()));
    }

    /** Reads a file. Each setting is NAME=VALUE, and fixes a parameter even where the plan chooses it. */
    public static PlanningProblem read(String file, List<String> settings) {
        return of(Study.read(file, settings), settings);
    }

    /** Takes a study that was read with these settings. */
    public static PlanningProblem of(Study study, List<String> settings) {
        return of(
                study,
                settings.stream()
                        .map(setting -> Decoding.plain(setting.substring(0, setting.indexOf('=')))
                                .strip())
                        .collect(Collectors.toSet()));
    }

    public static PlanningProblem of(Study study, Set<String> fixed) {
        Design design = study.designs().get(0);
        if (study.designs().size() > 1) {
            throw design.root()
                    .fault("a plan is for one model, but this file names "
                            + study.designs().size());
        }
        if (!design.root().has("plan")) {
            throw design.root().fault("'plan' is missing; it needs choose, cost and targets (see orthant plan --help)");
        }
        return of(study.name(), design, fixed);
    }

    private static PlanningProblem of(String study, Design design, Set<String> fixed) {
        Node plan = StudyFormat.PLAN.check(design.root().get("plan"));
        Scenario own = design.own();
        if (!(own.model() instanceof Network)) {
            throw plan.fault("a plan needs a network of stations, not a diffusion or a chain");
        }
        PlanGrid grid = PlanGrid.read(plan.get("choose"), own.values(), fixed);
        SimulationRequests simulations = SimulationRequests.of(design);
        List<Node> nodes = plan.get("targets").oneOrMore();
        if (nodes.isEmpty() || nodes.size() > MOST_TARGETS) {
            throw plan.get("targets").fault("list from 1 to " + MOST_TARGETS + " targets, not " + nodes.size());
        }
        List<Target> targets =
                nodes.stream().map(node -> target(node, own, simulations)).toList();
        return new PlanningProblem(
                study,
                design.withRoot(withPoints(design.root(), own.outputs(), targets))
                        .withAxes(List.of()),
                grid,
                costs(design, grid),
                targets,
                effort(plan, own.values(), simulations),
                simulations);
    }

    private static Target target(Node node, Scenario own, SimulationRequests simulations) {
        Target target = Target.read(node, own);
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
        simulations.check(target, node, own);
        return target;
    }

    /** Costs are rounded, so that 0.1 + 0.2 ties with 0.3. */
    private static List<Double> costs(Design design, PlanGrid grid) {
        Node plan = design.root().get("plan");
        Values own = design.values(Map.of());
        List<Node> limits = plan.get("targets").oneOrMore().stream()
                .flatMap(target -> NUMBERS_OF_A_TARGET.stream().flatMap(key -> target.find(key).stream()))
                .toList();
        return IntStream.range(0, grid.size())
                .mapToObj(index -> {
                    Values values = design.values(grid.plan(index));
                    for (Node limit : limits) {
                        if (values.any(limit) != own.any(limit)) {
                            throw limit.fault("a target must be the same for every plan, but '" + limit.text()
                                    + "' depends on what is chosen");
                        }
                    }
                    return Double.valueOf(Words.number(values.any(plan.get("cost")), 12));
                })
                .toList();
    }

    private static Effort effort(Node plan, Values own, SimulationRequests simulations) {
        double confidence = plan.find("confidence").map(own::number).orElse(0.95);
        if (!(confidence >= 0.8 && confidence <= 0.9999)) {
            throw plan.get("confidence").fault("must be from 0.8 to 0.9999, but is " + Words.number(confidence));
        }
        int runnersUp = plan.find("runners_up").map(own::whole).orElse(3);
        if (runnersUp < 0 || runnersUp > MOST_RUNNERS_UP) {
            throw plan.get("runners_up").fault("must be from 0 to " + MOST_RUNNERS_UP + ", but is " + runnersUp);
        }
        // The fast methods give long-run figures, which say nothing of a run with a horizon.
        boolean screen = plan.find("screen").map(Node::flag).orElse(true) && simulations.isSteady();
        return new Effort(
                confidence,
                runnersUp,
                screen,
                plan.find("decide")
                        .map(node -> node.word(List.of("cheapest", "all")).equals("all"))
                        .orElse(false));
    }

    private static Node withPoints(Node root, Outputs outputs, List<Target> targets) {
        Map<String, Node> lists = new TreeMap<>();
        Map.of("times", outputs.times(), "quantiles", outputs.quantiles(), "levels", outputs.levels())
                .forEach((key, listed) -> {
                    Stream<Double> wanted = wanted(targets)
                            .filter(target -> target.outputsKey().equals(Optional.of(key)))
                            .map(Target::point);
                    lists.put(
                            key,
                            new Node.Items(
                                    root.place(),
                                    Stream.concat(listed.stream(), wanted)
                                            .distinct()
                                            .<Node>map(point -> new Node.Text(root.place(), Words.exactly(point)))
                                            .toList()));
                });
        return root.with("outputs", new Node.Entries(root.place(), lists));
    }

    /** Returns the number of plans. */
    public int size() {
        return grid.size();
    }

    public Network network(int plan) {
        return (Network) design.at(grid.plan(plan)).model();
    }

    /** Returns some plans, by their numbers in the grid, to be solved by some methods. */
    public Design part(IntStream plans, List<MethodEntry> methods) {
        return design.withAxes(grid.axes(plans)).withMethods(methods);
    }

    /** Returns one plan with no outputs but the targets' points, which makes a short simulation much quicker. */
    public Design forTargetsAlone(int plan, MethodEntry method) {
        return part(IntStream.of(plan), List.of(method)).withRoot(withPoints(design.root(), Outputs.NONE, targets));
    }

    /** Drops an outcome's estimates but for the targets' and the shares lost, so that a large search fits in memory. */
    public Outcome trim(Outcome outcome) {
        List<Target> wanted = wanted(targets).toList();
        return new Outcome(
                outcome.status(),
                outcome.message(),
                List.of(),
                outcome.estimates().stream()
                        .filter(estimate -> isAmong(wanted, estimate) || UnlimitedLoss.reads(estimate))
                        .toList());
    }

    /** Returns the targets, and the shares that stand for those that are quantiles. */
    public static Stream<Target> wanted(List<Target> targets) {
        return targets.stream().flatMap(target -> Stream.concat(Stream.of(target), asShare(target).stream()));
    }

    /**
     * Restates "the p-quantile is at most t" as "a share of at least p is within t". A quantile's interval cannot be
     * widened soundly, since it jumps wherever the law has a gap. A share's can.
     */
    public static Optional<Target> asShare(Target target) {
        Double chance = target.point();
        if (chance == null || !target.metric().name().endsWith("_quantile") || Double.isFinite(target.atLeast())) {
            return Optional.empty();
        }
        Metric curve = target.metric().equals(Metric.WAIT_QUANTILE) ? Metric.WAIT_CDF : Metric.SOJOURN_CDF;
        return Optional.of(new Target(curve, target.scope(), target.atMost(), chance, Double.POSITIVE_INFINITY));
    }

    private static boolean isAmong(List<Target> targets, Estimate estimate) {
        return targets.stream()
                .anyMatch(target -> target.metric().equals(estimate.metric())
                        && target.scope().equals(estimate.scope())
                        && Objects.equals(target.point(), estimate.point()));
    }
}
