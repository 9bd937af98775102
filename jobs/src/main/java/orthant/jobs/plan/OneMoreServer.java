package orthant.jobs.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.plan.problem.MetricScale;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Roster;
import orthant.jobs.plan.search.Evaluator;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;

/**
 * Finds what one more server at each station would do to a plan's targets. Unless the figures are exact, the changes
 * come from pairs of simulations with common random numbers and the same length, so that most of the noise cancels.
 */
final class OneMoreServer {
    static final int MOST_STATIONS = 20;
    private static final int PAIRS = 8;
    private static final int GROWTH = 4;
    /** The simulator's shortest run, with its warm-up. */
    private static final long LEAST_EVENTS = 75_000;

    private static final long MOST_EVENTS = 8_000_000;

    private final PlanningProblem problem;
    private final Evaluator evaluator;
    private final Candidate plan;
    private final List<Target> targets;
    private final Network network;
    private final List<Station> stations;

    OneMoreServer(PlanningProblem problem, Evaluator evaluator, Candidate plan) {
        this.problem = problem;
        this.evaluator = evaluator;
        this.plan = plan;
        targets = problem.goals().stream().map(plan::tightest).toList();
        network = problem.network(plan.proposal());
        stations = IntStream.range(0, network.stations().size())
                .boxed()
                .filter(j -> !network.stations().get(j).isDelay() && network.stepsAt(j).length > 0)
                .sorted(Comparator.comparingDouble(j -> -network.traffic().load(j)))
                .limit(MOST_STATIONS)
                .sorted()
                .map(network.stations()::get)
                .toList();
    }

    List<Decision.Gain> gains() {
        List<List<Outcome>> runs = runs();
        return IntStream.range(0, stations.size())
                .mapToObj(j -> {
                    List<Decision.Change> changes = targets.stream()
                            .map(target -> change(target, runs, j + 1))
                            .toList();
                    return new Decision.Gain(
                            stations.get(j).name(),
                            extraCost(stations.get(j)),
                            changes,
                            changes.stream().anyMatch(change -> change.value() == null) ? why(runs, j + 1) : null);
                })
                .toList();
    }

    private static String why(List<List<Outcome>> runs, int variant) {
        return runs.stream()
                .map(run -> run.get(variant))
                .filter(outcome -> outcome.status() != Status.SOLVED && outcome.status() != Status.EXHAUSTED)
                .flatMap(outcome -> Stream.ofNullable(outcome.message()))
                .findFirst()
                .orElse("short simulations cannot measure the change");
    }

    /** Returns some runs, each with the plan's outcome and then one for each station. */
    private List<List<Outcome>> runs() {
        if (plan.basis() == VerdictBasis.EXACT) {
            List<Outcome> run = evaluator.solve(variants(plan.methods().get(0)));
            if (run.stream().allMatch(this::isExact)) {
                return List.of(run);
            }
        }
        for (long events = LEAST_EVENTS; events <= MOST_EVENTS; events *= 2) {
            if (isLongEnough(events)) {
                return preciseEnough(events);
            }
        }
        return List.of();
    }

    /** A target about something rare needs longer runs, which together may take as many events as one look. */
    private List<List<Outcome>> preciseEnough(long events) {
        List<List<Outcome>> runs = pairs(events);
        long longer = GROWTH * events;
        boolean affordable =
                longer * PAIRS * (stations.size() + 1) <= problem.simulations().budget();
        return affordable && targets.stream().anyMatch(target -> isVague(target, runs)) ? preciseEnough(longer) : runs;
    }

    /** Tells whether a change is missing, or less well known than half the plan's own figure or, for a cdf, its tail. */
    private boolean isVague(Target target, List<List<Outcome>> runs) {
        double value = plan.estimate(target).map(TargetEstimate::value).orElse(0.0);
        double size = MetricScale.of(target.metric()) == MetricScale.SHARE_WITHIN ? 1 - value : value;
        return size > 0
                && IntStream.rangeClosed(1, stations.size())
                        .mapToObj(variant -> change(target, runs, variant))
                        .anyMatch(change -> change.lower() == null
                                || change.upper() == null
                                || change.upper() - change.lower() > size);
    }

    private boolean isExact(Outcome outcome) {
        return targets.stream()
                .allMatch(target -> TargetEstimate.of(target, outcome)
                        .filter(estimate -> estimate.figure().kind() == Kind.EXACT)
                        .isPresent());
    }

    private boolean isLongEnough(long events) {
        MethodEntry method = problem.simulations().general(0, events);
        return evaluator.solve(List.of(alone(method))).stream().allMatch(outcome -> outcome.status() == Status.SOLVED);
    }

    private List<List<Outcome>> pairs(long events) {
        List<Outcome> outcomes = evaluator.solve(IntStream.range(0, PAIRS)
                .boxed()
                .flatMap(pair -> variants(problem.simulations().ofLength(pair, events)).stream())
                .toList());
        int size = stations.size() + 1;
        return IntStream.range(0, PAIRS)
                .mapToObj(pair -> outcomes.subList(pair * size, (pair + 1) * size))
                .toList();
    }

    private Design alone(MethodEntry method) {
        return problem.forTargetsAlone(problem.part(plan.proposal(), List.of(method)));
    }

    private List<Design> variants(MethodEntry method) {
        Design base = alone(method);
        return Stream.concat(Stream.of(base), stations.stream().map(station -> withOneMore(base, station)))
                .toList();
    }

    /** A station with shifts gets one more in each. Its capacity stays, unless the servers would exceed it. */
    private static Design withOneMore(Design base, Station station) {
        Node root = base.root();
        Node node = root.get("stations").get(station.name());
        Function<Integer, Node> oneMore = count -> new Node.Text(root.place(), Integer.toString(count + 1));
        Station.Shifts shifts = station.shifts();
        if (shifts == null) {
            node = node.with("servers", oneMore.apply(station.servers()));
        } else {
            node = Roster.withShifts(
                    node,
                    shifts.period(),
                    shifts.servers().stream().map(count -> count + 1).toList());
        }
        if (station.capacity() == station.servers()) {
            node = node.with("capacity", oneMore.apply(station.capacity()));
        }
        return base.withRoot(root.with("stations", root.get("stations").with(station.name(), node)));
    }

    private static Decision.Change change(Target target, List<List<Outcome>> runs, int variant) {
        double[] changes = runs.stream()
                .mapToDouble(run -> value(target, run.get(variant)) - value(target, run.get(0)))
                .toArray();
        double mean = Arrays.stream(changes).average().orElse(Double.NaN);
        if (Double.isNaN(mean)) {
            return new Decision.Change(null, null, null, null);
        }
        if (changes.length == 1) {
            return new Decision.Change(mean, mean, mean, Kind.EXACT.label());
        }
        double squares =
                Arrays.stream(changes).map(x -> (x - mean) * (x - mean)).sum();
        double half = TDistribution.of(PAIRS - 1).inverseSurvivalProbability(0.025)
                * Math.sqrt(squares / (PAIRS - 1) / PAIRS);
        return new Decision.Change(mean, mean - half, mean + half, Kind.CONFIDENCE.label());
    }

    private static double value(Target target, Outcome outcome) {
        return TargetEstimate.of(target, outcome).map(TargetEstimate::value).orElse(Double.NaN);
    }

    /** The cost is known where one more of a chosen parameter adds this server and no other. */
    private @Nullable Double extraCost(Station station) {
        for (String name : problem.grid().names()) {
            Map<String, Double> more = new LinkedHashMap<>(plan.proposal().parameters());
            more.merge(name, 1.0, Double::sum);
            Scenario scenario = problem.design().at(more);
            if (scenario.fault().isEmpty() && addsOnly(station, (Network) scenario.model())) {
                try {
                    Node cost = problem.design().root().get("plan").get("cost");
                    return Double.valueOf(Words.number(scenario.values().any(cost) - plan.cost(), 9));
                } catch (BadInput undefinedOutsideTheGrid) {
                    return null;
                }
            }
        }
        return null;
    }

    private boolean addsOnly(Station station, Network other) {
        return IntStream.range(0, network.stations().size()).allMatch(j -> {
            Station before = network.stations().get(j);
            double wanted = before.meanServers() + (before.equals(station) ? 1 : 0);
            return (float) other.stations().get(j).meanServers() == (float) wanted;
        });
    }
}
