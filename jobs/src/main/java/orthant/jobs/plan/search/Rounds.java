package orthant.jobs.plan.search;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import orthant.engine.auto.Auto;
import orthant.engine.method.Kind;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.SamplingSchedule;
import orthant.jobs.run.Progress;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;

/** Sends a search's rounds of work to its evaluator, and hands each plan its outcome. */
public final class Rounds {
    private final PlanningProblem problem;
    private final Evaluator evaluator;
    private final Progress progress;
    private final AtomicBoolean failed;

    public Rounds(PlanningProblem problem, Evaluator evaluator, Progress progress) {
        this(problem, evaluator, progress, new AtomicBoolean());
    }

    private Rounds(PlanningProblem problem, Evaluator evaluator, Progress progress, AtomicBoolean failed) {
        this.failed = failed;
        this.problem = problem;
        this.evaluator = evaluator;
        this.progress = progress;
    }

    /** Returns rounds for another problem with the same targets, whose faults count as these ones'. */
    public Rounds about(PlanningProblem other) {
        return new Rounds(other, evaluator, progress, failed);
    }

    public PlanningProblem problem() {
        return problem;
    }

    public Progress progress() {
        return progress;
    }

    /** Finds, without any solving, whether a scenario is invalid, unstable or beyond a method. */
    public static Optional<Outcome> bar(Scenario scenario, MethodEntry method) {
        try {
            return scenario.request(method).method().screen(scenario.model());
        } catch (BadInput illegal) {
            return Optional.of(Outcome.without(Status.INVALID, illegal.problem()));
        }
    }

    /** Solves by the fast method those of some plans for which it is fast. A rough figure without a range rules nothing out. */
    void screen(List<Candidate> all) {
        List<Candidate> plans = all.stream()
                .filter(plan -> Auto.isQuick(problem.network(plan.proposal())))
                .toList();
        if (plans.isEmpty()) {
            return;
        }
        progress.say("Screening " + Words.count(plans.size(), "plan") + ".");
        MethodEntry method = MethodEntry.plain("auto", problem.design().root().place());
        List<Outcome> outcomes =
                solve(problem.parts(plans.stream().map(Candidate::proposal).toList(), List.of(method)));
        for (int i = 0; i < plans.size(); i++) {
            if (!isCutShort(outcomes.get(i))) {
                Outcome outcome = outcomes.get(i);
                boolean known = Auto.isWellKnown(problem.network(plans.get(i).proposal()));
                plans.get(i)
                        .screen(
                                method,
                                new Outcome(
                                        outcome.status(),
                                        outcome.message(),
                                        outcome.notes(),
                                        outcome.estimates().stream()
                                                .filter(row ->
                                                        known || row.figure().kind() != Kind.APPROXIMATION)
                                                .toList()));
            }
        }
    }

    /** Takes some looks, and tells a listener of each plan as soon as it has its result. */
    void simulate(List<SamplingSchedule.Look> looks, Consumer<Candidate> listener) {
        List<Outcome> outcomes = solve(looks.stream()
                .map(look -> problem.part(look.plan().proposal(), List.of(look.method())))
                .toList());
        for (int i = 0; i < looks.size(); i++) {
            if (!isCutShort(outcomes.get(i))) {
                SamplingSchedule.Look look = looks.get(i);
                look.plan().look(look.method(), look.events(), outcomes.get(i), look.widening());
                listener.accept(look.plan());
            }
        }
    }

    /** Tells whether a method met an internal fault on some plan. */
    public boolean anyFailed() {
        return failed.get();
    }

    /** The stated confidence allows for no stop but the planned ones, so a cancelled run is not used. */
    private boolean isCutShort(Outcome outcome) {
        return outcome.status() == Status.EXHAUSTED && progress.isCancelled();
    }

    public List<Outcome> solve(List<Design> batch) {
        return noted(evaluator.solve(batch));
    }

    /** Solves on this machine even in a search on Spark, for work that takes less time than sending and storing it. */
    public List<Outcome> solveHere(List<Design> batch) {
        return noted(new LocalEvaluator(problem, progress).solve(batch));
    }

    private List<Outcome> noted(List<Outcome> outcomes) {
        outcomes.stream()
                .filter(outcome -> outcome.status() == Status.FAILED)
                .findFirst()
                .ifPresent(outcome -> {
                    failed.set(true);
                    progress.say("orthant: failed: " + outcome.message());
                });
        return outcomes;
    }
}
