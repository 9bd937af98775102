package orthant.jobs.plan.search;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.MetricScale;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Target;

/**
 * Gives quick figures for the plans that a search comes upon, each plan once. They are from a fast method if one covers
 * the model, and otherwise from short simulations on common random numbers. Those pass no plan, since the search picks
 * the luckiest, so they count as approximations. Each target's slack is corrected by what a closer look last showed.
 */
public final class Surrogate {
    private static final List<String> FAST_METHODS = List.of("auto", "transient");
    private static final long LEAST_EVENTS = 250_000;
    private static final long MOST_EVENTS = 64_000_000;
    private static final double ROUNDING = 1e-11;

    private final Rounds rounds;
    private final PlanningProblem problem;
    private final Map<Proposal, Candidate> known = new LinkedHashMap<>();
    private final List<ScreenError> corrections;
    private MethodEntry method;
    private long events;

    public Surrogate(Rounds rounds) {
        this.rounds = rounds;
        problem = rounds.problem();
        corrections = Stream.generate(ScreenError::new)
                .limit(problem.targets().size())
                .toList();
        method = simulation(LEAST_EVENTS);
    }

    /** Chooses the first method that gives every figure for a plan, and tells whether any does. */
    public boolean calibrate(Proposal plan) {
        for (String name : FAST_METHODS) {
            if (problem.effort().screen()
                    && Methods.names().contains(name)
                    && covers(MethodEntry.plain(name, problem.design().root().place()), 0, plan)) {
                return true;
            }
        }
        long most = Math.min(MOST_EVENTS, problem.simulations().budget());
        for (long length = Math.min(LEAST_EVENTS, most); length <= most; length *= 2) {
            if (covers(simulation(length), length, plan)) {
                return true;
            }
            if (isCancelled() || of(plan).isBarred()) {
                break;
            }
        }
        return false;
    }

    private boolean covers(MethodEntry tried, long length, Proposal plan) {
        method = tried;
        events = length;
        known.remove(plan);
        return hasFigures(of(plan));
    }

    private MethodEntry simulation(long length) {
        return problem.simulations().ofLength(0, length);
    }

    /** Returns the length of its simulations, or 0 if it is a fast method. */
    public long events() {
        return events;
    }

    /** Says in a sentence what guided the search. */
    public String summary() {
        return "The search compared " + Words.count(known.size(), "plan") + " by "
                + (events == 0 ? method.label() : "short simulations on common random numbers") + ".";
    }

    public boolean isCancelled() {
        return rounds.progress().isCancelled();
    }

    public Collection<Candidate> known() {
        return known.values();
    }

    public Candidate of(Proposal plan) {
        return of(List.of(plan)).get(0);
    }

    public List<Candidate> of(List<Proposal> plans) {
        List<Proposal> fresh = plans.stream()
                .filter(plan -> !known.containsKey(plan))
                .distinct()
                .toList();
        List<Outcome> outcomes = solve(fresh, method);
        for (int i = 0; i < fresh.size(); i++) {
            Candidate plan = new Candidate(known.size(), fresh.get(i), problem.targets());
            Outcome outcome = outcomes.get(i);
            if (outcome.status() == Status.UNSTABLE
                    || outcome.status() == Status.INVALID
                    || (events > 0 && outcome.status() == Status.REFUSED)) {
                plan.bar(outcome);
            } else if (outcome.status() != Status.EXHAUSTED || !isCancelled()) {
                plan.screen(method, events == 0 ? outcome : asApproximation(outcome));
            }
            known.put(fresh.get(i), plan);
        }
        return plans.stream()
                .map(plan -> Objects.requireNonNull(known.get(plan)))
                .toList();
    }

    /** Solves some plans by any method, and keeps nothing. */
    public List<Outcome> solve(List<Proposal> plans, MethodEntry by) {
        if (plans.isEmpty()) {
            return List.of();
        }
        List<Design> parts = problem.parts(plans, List.of(by));
        return FAST_METHODS.contains(by.use())
                ? rounds.solveHere(parts.stream().map(problem::forTargetsAlone).toList())
                : rounds.solve(parts);
    }

    private static Outcome asApproximation(Outcome outcome) {
        return Outcome.solved(
                outcome.estimates().stream()
                        .map(row ->
                                new Estimate(row.metric(), row.scope(), row.point(), Figure.approximate(row.value())))
                        .toList(),
                List.of());
    }

    public boolean hasFigures(Candidate plan) {
        return problem.targets().stream()
                .allMatch(target -> plan.screened(target).isPresent());
    }

    /** Returns its uncorrected figure for a plan's k-th target, or NaN. */
    public double value(Candidate plan, int k) {
        return plan.screened(problem.targets().get(k))
                .map(TargetEstimate::value)
                .orElse(Double.NaN);
    }

    /** Returns the corrected slack that such a figure has on the k-th target, or minus infinity for NaN. */
    public double slack(int k, double value) {
        return Double.isNaN(value)
                ? Double.NEGATIVE_INFINITY
                : MetricScale.slack(problem.targets().get(k), value, value)
                        + corrections.get(k).shift()
                        + ROUNDING;
    }

    public double slack(Candidate plan, int k) {
        return slack(k, value(plan, k));
    }

    /**
     * Corrects each target by a plan's simulation.
     *
     * @param caution how many times the reach of its interval a later plan must clear a target by, if a long look did not pass it
     */
    public void learn(Candidate plan, double caution) {
        for (int k = 0; k < corrections.size(); k++) {
            Target target = problem.targets().get(k);
            ScreenError correction = corrections.get(k);
            double predicted = MetricScale.slack(target, value(plan, k), value(plan, k));
            plan.simulated(target)
                    .filter(seen -> Double.isFinite(predicted))
                    .ifPresent(seen -> correction.learn(predicted, seen, plan.looks() > 1 ? caution : 0));
        }
    }

    /** Tells whether plans must clear some target by a margin, because one nearer to it could not be shown to pass. */
    public boolean hasMargin() {
        return corrections.stream().anyMatch(ScreenError::hasMargin);
    }

    /** Tells whether a plan seems to miss on figures that cannot show it. */
    public boolean rulesOut(Candidate plan) {
        return plan.looks() == 0 && plan.verdict() == Verdict.UNDECIDED && hasFigures(plan) && plan.service() < 0;
    }
}
