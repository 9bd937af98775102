package orthant.jobs.plan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.run.Progress;
import orthant.jobs.study.Study;

/**
 * Counts how often each search finds the cheapest plan of a small grid, and how often it passes a plan that fails. The
 * truth comes from simulating the grid on other random numbers, each plan until it is four intervals clear of the limit.
 */
public final class SearchQuality {
    private static final int INSTANCES = 100;
    private static final int STATIONS = 3;
    private static final List<String> SEARCHES = List.of("grid", "local");
    private static final long TRUTH_SEED = 1L << 40;

    /** Three pools with lognormal times and some rework, each with four sizes, and a limit on the mean sojourn. */
    private record Instance(String file, double limit) {
        static Instance random(int seed) {
            Random random = new Random(1_000_003L * seed);
            double rework = 0.2 * random.nextDouble();
            double[] loads = random.doubles(STATIONS, 0.8, 5).toArray();
            double[] scvs = random.doubles(STATIONS, 0.2, 2.5).toArray();
            int[] prices = random.ints(STATIONS, 1, 6).toArray();
            int[] fewest = IntStream.range(0, STATIONS)
                    .map(i -> (int) Math.ceil(loads[i] / 0.9))
                    .toArray();
            double limit = (1.1 + 0.3 * random.nextDouble()) * (loads[0] + loads[1] + loads[2]);
            return new Instance(
                    """
                    parameters: {%s}
                    stations: {%s}
                    arrivals: {s0: {rate: 1, scv: %s}}
                    routing: {s0: {s1: 1}, s1: {s2: 1}, s2: {s0: %s}}
                    methods: {simulation: {seed: %d}}
                    plan: {choose: {%s}, cost: %s, targets: {metric: mean_sojourn, at_most: %s}, search: SEARCH}
                    """.formatted(
                            each(", ", i -> "n" + i + ": 9"),
                            each(
                                    ", ",
                                    i -> "s%d: {servers: n%d, service: {distribution: lognormal, mean: %s, scv: %s}}"
                                            .formatted(i, i, loads[i] * (1 - rework), scvs[i])),
                            0.5 + 1.5 * random.nextDouble(),
                            rework,
                            1_000 * seed,
                            each(", ", i -> "n%d: {from: %d, to: %d}".formatted(i, fewest[i], fewest[i] + 3)),
                            each(" + ", i -> prices[i] + " * n" + i),
                            limit),
                    limit);
        }

        private static String each(String separator, IntFunction<String> text) {
            return IntStream.range(0, STATIONS).mapToObj(text).collect(Collectors.joining(separator));
        }

        PlanningProblem problem(String search) {
            return PlanningProblem.of(Study.parse("instance.yaml", file.replace("SEARCH", search)), Set.of());
        }
    }

    private final Instance instance;
    private final PlanningProblem grid;
    private final Map<Map<String, Double>, Boolean> truths = new HashMap<>();

    private SearchQuality(Instance instance) {
        this.instance = instance;
        grid = instance.problem("grid");
    }

    public static void main(String[] arguments) {
        int[] cheapest = new int[SEARCHES.size()];
        int[] wrong = new int[SEARCHES.size()];
        for (int seed = 1; seed <= INSTANCES; seed++) {
            SearchQuality truth = new SearchQuality(Instance.random(seed));
            double least = truth.leastCost();
            for (int s = 0; s < SEARCHES.size(); s++) {
                Decision decision = Planning.here(truth.instance.problem(SEARCHES.get(s)), Progress.NONE)
                        .decision();
                double found = decision.best() == null
                        ? Double.POSITIVE_INFINITY
                        : decision.best().cost();
                cheapest[s] += found == least ? 1 : 0;
                wrong[s] += truth.hasWrongPass(decision) ? 1 : 0;
                if (found != least) {
                    System.out.printf(
                            Locale.ROOT,
                            "seed %d, %s: cost %s (%s), where %s would do%n",
                            seed,
                            SEARCHES.get(s),
                            found,
                            decision.optimality(),
                            least);
                }
            }
        }
        for (int s = 0; s < SEARCHES.size(); s++) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: the cheapest plan in %d of %d (target: 95), and a wrong pass in %d (at most 5 at 95%% confidence)%n",
                    SEARCHES.get(s),
                    cheapest[s],
                    INSTANCES,
                    wrong[s]);
        }
    }

    private double leastCost() {
        return grid.space().listed().stream()
                .sorted(Comparator.comparingDouble(Proposal::cost))
                .filter(this::passes)
                .findFirst()
                .map(Proposal::cost)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean hasWrongPass(Decision decision) {
        Set<Map<String, Double>> passed = decision.plans().stream()
                .filter(plan -> plan.verdict() == Verdict.PASS)
                .map(Decision.Plan::parameters)
                .collect(Collectors.toSet());
        return grid.space().listed().stream().anyMatch(plan -> passed.contains(plan.parameters()) && !passes(plan));
    }

    private boolean passes(Proposal plan) {
        return truths.computeIfAbsent(plan.parameters(), key -> {
            Map<String, ?> options = Map.of(
                    "seed",
                    TRUTH_SEED,
                    "precision",
                    1e-5,
                    "events",
                    200_000_000,
                    "until_clear",
                    Map.of("of", instance.limit, "by", 4));
            Figure sojourn = Methods.named("simulation", Options.of(options))
                    .solve(grid.network(plan), Outputs.NONE)
                    .find(Metric.MEAN_SOJOURN, Scope.NETWORK, null)
                    .orElseThrow();
            return sojourn.value() <= instance.limit;
        });
    }
}
