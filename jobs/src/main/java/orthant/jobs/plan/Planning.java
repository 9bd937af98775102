package orthant.jobs.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.jobs.io.Json;
import orthant.jobs.plan.local.LocalSearch;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.robust.DrawCheck;
import orthant.jobs.plan.robust.Draws;
import orthant.jobs.plan.robust.RobustSearch;
import orthant.jobs.plan.roster.RosterSearch;
import orthant.jobs.plan.search.Evaluator;
import orthant.jobs.plan.search.LocalEvaluator;
import orthant.jobs.plan.search.PlanSearch;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.search.Search;
import orthant.jobs.plan.search.StoredEvaluator;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.run.Progress;
import orthant.jobs.run.Runner;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Store;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Study;

/** A finished search, and the decision that it came to. */
public final class Planning {
    private final PlanningProblem problem;
    private final Rounds rounds;
    private final Search search;
    private final Decision decision;
    private final boolean interrupted;

    Planning(PlanningProblem asked, Evaluator evaluator, Progress progress) {
        rounds = new Rounds(asked, evaluator, progress);
        Optional<DrawCheck> check = Optional.of(asked.uncertainty())
                .filter(uncertainty -> !uncertainty.draws().isEmpty())
                .map(uncertainty -> new DrawCheck(rounds, RobustSearch.MOST_SEARCHES));
        search = asked.uncertainty().required() == null
                ? search(rounds)
                : new RobustSearch(rounds, Planning::search, check.orElseThrow());
        search.run();
        problem = search instanceof RobustSearch robust ? robust.problem() : asked;
        Optional<Candidate> best = search.passing().findFirst().filter(plan -> !progress.isCancelled());
        List<Decision.Gain> gains = List.of();
        if (best.filter(this::deservesOneMoreServer).isPresent()) {
            progress.say("Adding one more server at each station.");
            gains = new OneMoreServer(problem, evaluator, best.get()).gains();
        }
        Optional<Draws> draws = best.flatMap(plan -> check.map(sample -> sample.report(plan.proposal())));
        Optional<String> warning = best.flatMap(plan -> check.flatMap(sample -> sample.warning(plan.proposal())));
        interrupted = progress.isCancelled();
        DecisionWriter writer = new DecisionWriter(problem, search, interrupted);
        decision = interrupted
                ? writer.decide(List.of(), null, List.of())
                : writer.decide(gains, draws.orElse(null), warning.stream().toList());
    }

    /** Outside a grid, simulating each station's change would take longer than the search. */
    private boolean deservesOneMoreServer(Candidate best) {
        return problem.strategy() == PlanningProblem.Strategy.GRID
                || (problem.strategy() == PlanningProblem.Strategy.LOCAL && best.isCertain());
    }

    private static Search search(Rounds rounds) {
        return switch (rounds.problem().strategy()) {
            case GRID -> new PlanSearch(rounds);
            case LOCAL -> new LocalSearch(rounds);
            case ROSTER -> new RosterSearch(rounds);
        };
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
        if (planning.interrupted || planning.search.plans().isEmpty()) {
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
        return search.passing().findFirst().map(plan -> problem.part(plan.proposal(), plan.methods()));
    }

    /** Tells whether a method met an internal fault on some plan. */
    public boolean anyFailed() {
        return rounds.anyFailed();
    }

    /** Returns the plans as a study: each once, with the screen and its last simulation. */
    private Study study() {
        // A run keeps the model of its first design, which should hold the best roster.
        Stream<Candidate> first =
                search.passing().limit(problem.space().rosters().isEmpty() ? 0 : 1);
        Map<List<MethodEntry>, List<Candidate>> groups = Stream.concat(first, search.plans().stream())
                .distinct()
                .filter(plan -> !plan.methods().isEmpty())
                .collect(Collectors.groupingBy(Candidate::methods, LinkedHashMap::new, Collectors.toList()));
        return new Study(
                problem.study(),
                groups.entrySet().stream()
                        .flatMap(
                                group -> problem
                                        .parts(
                                                group.getValue().stream()
                                                        .map(Candidate::proposal)
                                                        .toList(),
                                                group.getKey())
                                        .stream())
                        .toList());
    }
}
