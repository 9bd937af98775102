package orthant.jobs.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Json;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.plan.search.Evaluator;
import orthant.jobs.plan.search.LocalEvaluator;
import orthant.jobs.plan.search.PlanSearch;
import orthant.jobs.plan.search.StoredEvaluator;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.run.Progress;
import orthant.jobs.run.Runner;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Store;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;

/** A finished search, and the decision that it came to. */
public final class Planning {
    private final PlanningProblem problem;
    private final PlanSearch search;
    private final Decision decision;
    private final boolean interrupted;
    private final double cheapest;

    Planning(PlanningProblem problem, Evaluator evaluator, Progress progress) {
        this.problem = problem;
        search = new PlanSearch(problem, evaluator, progress);
        search.run();
        List<Candidate> passing = search.plans().stream()
                .filter(plan -> plan.verdict() == Verdict.PASS)
                .limit(1L + problem.effort().runnersUp())
                .toList();
        cheapest = passing.isEmpty() ? Double.POSITIVE_INFINITY : passing.get(0).cost();
        List<Decision.Gain> gains = List.of();
        if (!passing.isEmpty() && !progress.isCancelled()) {
            progress.say("Adding one more server at each station.");
            gains = new OneMoreServer(problem, evaluator, passing.get(0)).gains();
        }
        interrupted = progress.isCancelled();
        decision = decide(passing, interrupted ? List.of() : gains);
    }

    /** Searches on this machine's cores, without Spark, and stores nothing. */
    public static Planning here(PlanningProblem problem, Progress progress) {
        return new Planning(problem, new LocalEvaluator(problem, progress), progress);
    }

    /** Searches on Spark, reusing what the store has, and stores the plans as a run of the study unless it is cancelled. */
    public static Planning onSpark(PlanningProblem problem, Cluster cluster, Store store, Progress progress) {
        Runner runner = new Runner(cluster, store, progress);
        Planning planning;
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            planning = new Planning(problem, new StoredEvaluator(problem, runner, store, engine, progress), progress);
        }
        if (planning.interrupted) {
            return planning;
        }
        Map<String, String> documents = new HashMap<>();
        documents.put("plan", Json.write(planning.decision.forReport()));
        Optional.ofNullable(planning.decision.best())
                .ifPresent(best -> documents.put("plan:best", Json.write(best.parameters())));
        runner.run(planning.study(), documents);
        return planning;
    }

    public Decision decision() {
        return decision;
    }

    /** Returns the best plan as a design of one scenario, with the methods that judged it. */
    public Optional<Design> best() {
        return search.plans().stream()
                .filter(plan -> plan.verdict() == Verdict.PASS)
                .findFirst()
                .map(plan -> problem.part(IntStream.of(plan.index()), plan.methods()));
    }

    /** Tells whether a method met an internal fault on some plan. */
    public boolean anyFailed() {
        return search.anyFailed();
    }

    /** Returns the plans as a study: each once, with the screen and its last simulation. */
    private Study study() {
        Map<List<MethodEntry>, List<Candidate>> groups = search.plans().stream()
                .filter(plan -> !plan.methods().isEmpty())
                .collect(Collectors.groupingBy(Candidate::methods, LinkedHashMap::new, Collectors.toList()));
        return new Study(
                problem.study(),
                groups.entrySet().stream()
                        .map(group ->
                                problem.part(group.getValue().stream().mapToInt(Candidate::index), group.getKey()))
                        .toList());
    }

    private Decision decide(List<Candidate> passing, List<Decision.Gain> gains) {
        List<Decision.Plan> plans = describe(search.plans());
        Decision.Plan best = passing.isEmpty() ? null : describe(passing.get(0));
        List<UnlimitedLoss> losses = passing.isEmpty()
                ? List.of()
                : UnlimitedLoss.find(
                        problem.targets(),
                        problem.network(passing.get(0).index()),
                        passing.get(0).losses());
        return new Decision(
                problem.study(),
                interrupted,
                problem.effort().confidence(),
                problem.targets().stream().map(Planning::aim).toList(),
                best,
                losses,
                describe(passing.stream().skip(1).toList()),
                describe(search.frontier()),
                gains,
                Stream.concat(
                                losses.stream().map(UnlimitedLoss::message),
                                new Caveats(problem, plans, best, interrupted).list().stream())
                        .toList(),
                plans);
    }

    private static Decision.Aim aim(Target target) {
        Target bare = new Target(
                target.metric(), target.scope(), target.point(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new Decision.Aim(
                bare.describe(),
                Double.isFinite(target.atLeast()) ? Double.valueOf(target.atLeast()) : null,
                Double.isFinite(target.atMost()) ? Double.valueOf(target.atMost()) : null);
    }

    private List<Decision.Plan> describe(List<Candidate> plans) {
        return plans.stream().map(this::describe).toList();
    }

    private Decision.Plan describe(Candidate plan) {
        Optional<Candidate> dominator = search.dominator(plan);
        VerdictBasis basis = dominator.isPresent() ? VerdictBasis.FEWER_SERVERS : basis(plan);
        return new Decision.Plan(
                problem.grid().plan(plan.index()),
                plan.cost(),
                basis.isPresumed() ? Verdict.FAIL : plan.verdict(),
                basis,
                dominator.map(failed -> problem.grid().plan(failed.index())).orElse(null),
                plan.looks(),
                plan.isShortRun(),
                message(plan, basis),
                problem.targets().stream().map(target -> result(plan, target)).toList());
    }

    private VerdictBasis basis(Candidate plan) {
        if (search.isScreenedOut(plan)) {
            return VerdictBasis.APPROXIMATION;
        }
        boolean needed = problem.effort().decideAll() || plan.cost() <= cheapest;
        return interrupted && needed && plan.basis() == VerdictBasis.NOT_NEEDED
                ? VerdictBasis.INTERRUPTED
                : plan.basis();
    }

    private @Nullable String message(Candidate plan, VerdictBasis basis) {
        if (interrupted
                && plan.verdict() == Verdict.UNDECIDED
                && (basis == VerdictBasis.INTERRUPTED || basis == VerdictBasis.SIMULATION)) {
            return "the search was interrupted";
        }
        if (plan.isShortRun()) {
            return Words.count(plan.exhaustedAt(), "event")
                    + " are few beside the network's relaxation time, so the intervals may be too narrow";
        }
        if (basis != VerdictBasis.SIMULATION || !plan.isSettled()) {
            return basis == VerdictBasis.EXACT ? null : plan.message();
        }
        if (plan.verdict() != Verdict.UNDECIDED) {
            return null;
        }
        return plan.isMeasured()
                ? "too close to a limit to tell in " + Words.count(plan.looks(), "look")
                : "the simulations saw too little to estimate a target";
    }

    private static Decision.Result result(Candidate plan, Target target) {
        return plan.estimate(target)
                .map(TargetEstimate::figure)
                .map(figure -> new Decision.Result(
                        figure.value(),
                        figure.lower(),
                        figure.upper(),
                        figure.kind().label(),
                        plan.verdict(target)))
                .orElse(new Decision.Result(null, null, null, null, Verdict.UNDECIDED));
    }
}
