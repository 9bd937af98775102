package orthant.jobs.plan.problem;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.format.Values;
import orthant.jobs.io.Decoding;
import orthant.jobs.study.Axis;
import orthant.jobs.study.Design;
import orthant.jobs.study.DesignEdits;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;

/**
 * What a file's {@code plan} key asks for, checked.
 *
 * @param design the model, with the targets' points among its outputs
 * @param targets the parts of all the goals, in order
 */
public record PlanningProblem(
        String study,
        Design design,
        PlanSpace space,
        List<Goal> goals,
        List<Target> targets,
        Strategy strategy,
        Uncertainty uncertainty,
        Effort effort,
        SimulationRequests simulations) {
    private static final int MOST_ROSTERED_PLANS = 50;

    /** With these, a plan can be unstable at any load, which takes a long run to show; so only a small grid is listed by default. */
    private static final Set<Feature> SLOW_TO_RULE_OUT =
            Set.of(Feature.KEPT_SERVER, Feature.ALSO_NEEDS, Feature.FORK, Feature.RETRY);

    private static final int MOST_UNSCREENED_PLANS = 100;
    private static final int MOST_RUNNERS_UP = 100;

    /** How plans are proposed. */
    public enum Strategy {
        GRID,
        LOCAL,
        ROSTER
    }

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
                .map(design -> of(study.name(), design, Set.of()))
                .filter(problem -> problem.strategy == Strategy.GRID)
                .forEach(problem -> problem.space.listed());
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
        SimulationRequests simulations = SimulationRequests.of(design);
        List<Goal> goals = Goal.readAll(plan, own, simulations);
        PlanSpace space = new PlanSpace(design, own, fixed);
        List<Target> targets =
                goals.stream().flatMap(goal -> goal.parts().stream()).toList();
        return new PlanningProblem(
                study,
                DesignEdits.withPoints(design, own.outputs(), wanted(targets).toList())
                        .withAxes(List.of()),
                space,
                goals,
                targets,
                strategy(plan, space, own.model()),
                Uncertainty.read(design, space.grid(), goals),
                effort(plan, own.values(), simulations),
                simulations);
    }

    private static Strategy strategy(Node plan, PlanSpace space, Model model) {
        Optional<Node> objective = plan.find("minimize").or(() -> plan.find("maximize"));
        if (!space.rosters().isEmpty()) {
            objective
                    .or(() -> plan.find("search"))
                    .or(() -> plan.find("decide"))
                    .or(() -> plan.find("runners_up"))
                    .ifPresent(node -> {
                        throw node.fault(
                                "this does not go with a roster, whose search is for the one cheapest that meets the targets");
                    });
            if (space.grid().combinations() > MOST_ROSTERED_PLANS) {
                throw plan.get("choose")
                        .fault("each combination needs a roster of its own, so they may be at most "
                                + MOST_ROSTERED_PLANS);
            }
            return Strategy.ROSTER;
        }
        boolean listable = objective.isEmpty() && space.grid().isListable();
        boolean grid = plan.find("search")
                .map(node -> node.word(List.of("grid", "local")).equals("grid"))
                .orElse(listable
                        && (decidesAll(plan)
                                || space.grid().combinations() <= MOST_UNSCREENED_PLANS
                                || Collections.disjoint(Feature.of(model).keySet(), SLOW_TO_RULE_OUT)));
        if (grid && !listable) {
            throw plan.get("search")
                    .fault("a grid is for the cheapest of at most " + Words.count(PlanGrid.MOST_PLANS, "plan")
                            + "; use local");
        }
        if (!grid && decidesAll(plan)) {
            throw plan.get("decide")
                    .fault("only a grid lists all plans, and it is for the cheapest of at most "
                            + Words.count(PlanGrid.MOST_PLANS, "plan"));
        }
        return grid ? Strategy.GRID : Strategy.LOCAL;
    }

    private static boolean decidesAll(Node plan) {
        return plan.find("decide")
                .map(node -> node.word(List.of("cheapest", "all")).equals("all"))
                .orElse(false);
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
        return new Effort(confidence, runnersUp, screen, decidesAll(plan));
    }

    /** Returns this problem with other values for some parameters in the model. Its costs and limits stay. */
    public PlanningProblem at(Map<String, Double> draw) {
        Design drawn = design;
        for (Map.Entry<String, Double> value : draw.entrySet()) {
            drawn = DesignEdits.withParameter(
                    drawn, value.getKey(), value.getValue(), design.root().place());
        }
        return new PlanningProblem(study, drawn, space, goals, targets, strategy, uncertainty, effort, simulations);
    }

    /** Returns this problem with another effort, and other random numbers. */
    public PlanningProblem with(Effort other, long seed) {
        return new PlanningProblem(
                study,
                design,
                space,
                goals,
                targets,
                strategy,
                uncertainty,
                other,
                new SimulationRequests(simulations.options(), seed, simulations.budget()));
    }

    public PlanGrid grid() {
        return space.grid();
    }

    /** Returns the goal to minimize or maximize, if the search is not for the cheapest plan. */
    public Optional<Goal> objective() {
        return goals.stream().filter(goal -> goal.sense() != 0).findFirst();
    }

    /** Returns the model with a plan's rosters in it, at the plan's values. */
    public Scenario scenario(Proposal plan) {
        return staffed(plan).at(plan.parameters());
    }

    public Network network(Proposal plan) {
        return (Network) scenario(plan).model();
    }

    /** Returns one plan, to be solved by some methods. */
    public Design part(Proposal plan, List<MethodEntry> methods) {
        return parts(List.of(plan), methods).get(0);
    }

    /** Returns designs whose scenarios are these plans, in order, to be solved by some methods. */
    public List<Design> parts(List<Proposal> plans, List<MethodEntry> methods) {
        return (space.rosters().isEmpty() ? Stream.of(plans) : plans.stream().map(List::of))
                .map(alike -> staffed(alike.get(0)).withAxes(axes(alike)).withMethods(methods))
                .toList();
    }

    /** Returns a design with no outputs but the targets' points, which makes a short simulation much quicker. */
    public Design forTargetsAlone(Design part) {
        return DesignEdits.withPoints(part, Outputs.NONE, wanted(targets).toList());
    }

    private Design staffed(Proposal plan) {
        Node stations = design.root().get("stations");
        for (Map.Entry<String, Roster> roster : plan.rosters().entrySet()) {
            Node station = Roster.withShifts(
                    stations.get(roster.getKey()),
                    roster.getValue().period(),
                    roster.getValue().servers());
            stations = stations.with(
                    roster.getKey(),
                    design.root()
                            .get("plan")
                            .find("at_end")
                            .map(rule ->
                                    station.with("shifts", station.get("shifts").with("at_end", rule)))
                            .orElse(station));
        }
        return plan.rosters().isEmpty() ? design : design.withRoot(design.root().with("stations", stations));
    }

    private static List<Axis> axes(List<Proposal> plans) {
        List<String> names = List.copyOf(plans.get(0).parameters().keySet());
        double[] cells = plans.stream()
                .flatMap(plan -> names.stream().map(plan.parameters()::get))
                .mapToDouble(value -> value)
                .toArray();
        return names.isEmpty() ? List.of() : List.of(Axis.of(names, cells));
    }

    /** Drops an outcome's estimates but for the targets' and the shares lost, so that a large search fits in memory. */
    public Outcome trim(Outcome outcome) {
        Set<Target> wanted = wanted(targets).map(Target::withoutLimits).collect(Collectors.toSet());
        return new Outcome(
                outcome.status(),
                outcome.message(),
                List.of(),
                outcome.estimates().stream()
                        .filter(estimate -> wanted.contains(new Target(
                                        estimate.metric(),
                                        estimate.scope(),
                                        estimate.point(),
                                        Double.NEGATIVE_INFINITY,
                                        Double.POSITIVE_INFINITY))
                                || UnlimitedLoss.reads(estimate))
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
        if (chance == null
                || !target.metric().name().endsWith("_quantile")
                || Double.isFinite(target.atLeast())
                || !target.isLimited()) {
            return Optional.empty();
        }
        Metric curve = target.metric().equals(Metric.WAIT_QUANTILE) ? Metric.WAIT_CDF : Metric.SOJOURN_CDF;
        return Optional.of(new Target(curve, target.scope(), target.atMost(), chance, Double.POSITIVE_INFINITY));
    }
}
