package orthant.jobs.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.Goal;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.problem.Roster;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.plan.robust.Draws;
import orthant.jobs.plan.search.Search;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Target;

/** Puts what a search found into a {@link Decision}. */
final class DecisionWriter {
    private static final int MINUTES_A_DAY = 1_440;

    private final PlanningProblem problem;
    private final Search search;
    private final boolean interrupted;
    private final List<Candidate> passing;
    private final double cheapest;
    private final List<Goal> targets;

    DecisionWriter(PlanningProblem problem, Search search, boolean interrupted) {
        this.problem = problem;
        this.search = search;
        this.interrupted = interrupted;
        passing = search.passing().limit(1L + problem.effort().runnersUp()).toList();
        cheapest = passing.isEmpty() ? Double.POSITIVE_INFINITY : passing.get(0).cost();
        targets = problem.goals().stream().filter(goal -> goal.sense() == 0).toList();
    }

    Decision decide(List<Decision.Gain> gains, @Nullable Draws draws, List<String> warnings) {
        List<Decision.Plan> plans = describe(search.plans());
        Decision.Plan best = passing.isEmpty() ? null : describe(passing.get(0));
        List<UnlimitedLoss> losses = passing.isEmpty()
                ? List.of()
                : UnlimitedLoss.find(
                        problem.goals().stream()
                                .map(goal -> goal.sense() > 0 ? capped(goal.stated()) : goal.stated())
                                .toList(),
                        problem.network(passing.get(0).proposal()),
                        passing.get(0).losses());
        return new Decision(
                problem.study(),
                interrupted,
                problem.effort().confidence(),
                targets.stream().map(DecisionWriter::aim).toList(),
                best,
                losses,
                describe(passing.stream().skip(1).toList()),
                describe(search.frontier()),
                gains,
                Stream.of(
                                losses.stream().map(UnlimitedLoss::message).toList(),
                                new Caveats(problem, plans, best, interrupted).list(),
                                search.notes(),
                                warnings)
                        .flatMap(List::stream)
                        .toList(),
                plans,
                passing.isEmpty() ? null : interrupted ? Optimality.BEST_FOUND : search.optimality(passing.get(0)),
                search.lowerBound().orElse(null),
                finite(problem.space().budget()),
                problem.objective()
                        .map(goal -> new Decision.Objective(goal.stated().describe(), goal.sense() < 0))
                        .orElse(null),
                passing.isEmpty() ? List.of() : periods(passing.get(0)),
                draws);
    }

    /** Losing customers flatters a figure to minimize just as it does one with an upper limit. */
    private static Target capped(Target figure) {
        return new Target(figure.metric(), figure.scope(), figure.point(), Double.NEGATIVE_INFINITY, Double.MAX_VALUE);
    }

    private static Decision.Aim aim(Goal goal) {
        Target target = goal.stated();
        return new Decision.Aim(
                target.withoutLimits().describe(),
                finite(target.atLeast()),
                finite(target.atMost()),
                goal.isEveryPeriod());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }

    private List<Decision.Period> periods(Candidate plan) {
        if (targets.stream().noneMatch(Goal::isEveryPeriod)) {
            return List.of();
        }
        Periods cycle = Periods.of(problem.network(plan.proposal()));
        List<Decision.Period> periods = new ArrayList<>();
        for (int period = 0; period < cycle.parts(); period++) {
            List<Decision.@Nullable Result> results = new ArrayList<>();
            for (Goal goal : targets) {
                int part = goal.periods().indexOf(period);
                results.add(part < 0 ? null : result(plan, goal.parts().get(part)));
            }
            periods.add(new Decision.Period(period + 1, period * cycle.partLength(), results));
        }
        return periods;
    }

    private @Nullable Map<String, Decision.Staffing> rosters(Proposal plan) {
        if (plan.rosters().isEmpty()) {
            return null;
        }
        Scenario today = problem.design().at(plan.parameters());
        Map<String, Decision.Staffing> rosters = new LinkedHashMap<>();
        for (Station station : ((Network) today.model()).stations()) {
            Roster roster = plan.rosters().get(station.name());
            if (roster != null) {
                int parts = roster.servers().size();
                double length = roster.period() / parts;
                rosters.put(
                        station.name(),
                        new Decision.Staffing(
                                roster.servers(),
                                roster.rostered(),
                                roster.starts(),
                                onDuty(station, parts),
                                length,
                                IntStream.range(0, parts)
                                        .mapToObj(part -> today.clock().parts() == parts
                                                        && !today.clock().isAssumed()
                                                ? today.clock().label(part + 1).orElseThrow()
                                                : label(today, part * length, roster.period()))
                                        .toList()));
            }
        }
        return rosters;
    }

    private List<Integer> onDuty(Station station, int parts) {
        Station.Shifts shifts = station.shifts();
        boolean stated = !station.isDelay()
                && problem.design().root().get("stations").get(station.name()).has("servers");
        return shifts != null ? shifts.servers() : Collections.nCopies(stated ? parts : 0, station.servers());
    }

    /** Gives a time as hours and minutes from the cycle's start where it can, with the day in a longer cycle. */
    private static String label(Scenario scenario, double time, double cycle) {
        double perUnit =
                scenario.design().timeUnit().map(unit -> unit.seconds() / 60.0).orElse(Double.NaN);
        long minutes = Math.round(time * perUnit);
        if (!(Math.abs(time * perUnit - minutes) < 1e-6)) {
            return Words.number(time);
        }
        String clock = String.format(Locale.ROOT, "%02d:%02d", minutes / 60 % 24, minutes % 60);
        return cycle * perUnit > MINUTES_A_DAY + 1e-6 ? "day " + (minutes / MINUTES_A_DAY + 1) + " " + clock : clock;
    }

    private List<Decision.Plan> describe(List<Candidate> plans) {
        return plans.stream().map(this::describe).toList();
    }

    private Decision.Plan describe(Candidate plan) {
        Optional<Candidate> dominator = search.dominator(plan);
        VerdictBasis basis = dominator.isPresent() ? VerdictBasis.FEWER_SERVERS : basis(plan);
        Decision.Result objective =
                problem.objective().map(goal -> result(plan, goal.stated())).orElse(null);
        return new Decision.Plan(
                plan.proposal().parameters(),
                plan.cost(),
                basis.isPresumed() ? Verdict.FAIL : plan.verdict(),
                basis,
                dominator.map(failed -> failed.proposal().parameters()).orElse(null),
                plan.looks(),
                plan.isShortRun(),
                message(plan, basis),
                targets.stream().map(goal -> result(plan, plan.tightest(goal))).toList(),
                objective == null ? null : objective.value(),
                objective,
                rosters(plan.proposal()));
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
