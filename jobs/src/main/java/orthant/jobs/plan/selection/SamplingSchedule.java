package orthant.jobs.plan.selection;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.SimulationRequests;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Target;

/** Sets how long each simulation of a search runs, on which random numbers, and how far its intervals are widened. */
public final class SamplingSchedule {
    private static final long FIRST_EVENTS = 250_000;
    /** An aimed look starts afresh if it runs out, so even the first has room for all but the closest plans. */
    private static final long AIMED_EVENTS = 16_000_000;

    private static final int GROWTH = 16;

    public record Look(Candidate plan, MethodEntry method, long events, double widening) {}

    private final PlanningProblem problem;
    private final ErrorSpending confidence;
    private final double generalWidening;
    private int seeds;
    private int rounds;

    /** Shares the risk out for a search in which so many plans could get a look. */
    public SamplingSchedule(PlanningProblem problem, int possible) {
        this.problem = problem;
        confidence = new ErrorSpending(problem.effort().confidence(), (int) Math.max(
                1,
                problem.targets().stream()
                        .flatMap(target -> Stream.of(target.atLeast(), target.atMost()))
                        .filter(Double::isFinite)
                        .count()));
        generalWidening = confidence.widening(0, Math.max(1, possible));
    }

    public static MethodEntry firstMethod(PlanningProblem problem) {
        return problem.simulations().general(0, FIRST_EVENTS);
    }

    /** Returns short looks, all on common random numbers. */
    public List<Look> first(List<Candidate> wave) {
        long events = Math.min(FIRST_EVENTS, problem.simulations().budget());
        return wave.stream()
                .map(plan -> new Look(plan, firstMethod(problem), events, generalWidening))
                .toList();
    }

    /** Returns the first look at a plan that earlier simulations helped to choose, which needs fresh random numbers. */
    public Look fresh(Candidate plan, long events) {
        return new Look(plan, problem.simulations().general(++seeds, events), events, generalWidening);
    }

    /** Returns a look of a set length, which serves many targets at once. */
    public Look ofLength(Candidate plan, long events) {
        return new Look(
                plan, problem.simulations().ofLength(++seeds, events), events, confidence.widening(++rounds, 1));
    }

    /** Returns a look that measures one figure to a relative precision. */
    public Look precise(Candidate plan, Target figure, double precision, long events) {
        return new Look(
                plan,
                problem.simulations().precise(figure, precision, ++seeds, events),
                events,
                confidence.widening(++rounds, 1));
    }

    /**
     * Returns longer looks, on fresh random numbers. Until some run of a plan has been long beside the network's relaxation time,
     * the next aims only at that, and takes over the risk that the first could not use.
     */
    public List<Look> closer(List<Candidate> wave, ToLongFunction<Candidate> allowance) {
        seeds++;
        int settled = (int) wave.stream().filter(Candidate::isSettled).count();
        double widening =
                settled == 0 ? generalWidening : confidence.widening(++rounds, settled * SimulationRequests.CHECKS);
        return wave.stream()
                .map(plan -> {
                    long wanted = Math.max(GROWTH * plan.exhaustedAt(), plan.isSettled() ? AIMED_EVENTS : 0);
                    long events = Math.min(allowance.applyAsLong(plan), wanted);
                    return plan.isSettled()
                            ? new Look(plan, aimed(plan, widening, events), events, widening)
                            : new Look(plan, problem.simulations().general(seeds, events), events, generalWidening);
                })
                .toList();
    }

    /** Aims at the open target that seems likeliest to fail, since one failure decides the plan. */
    private MethodEntry aimed(Candidate plan, double widening, long events) {
        Target target = problem.targets().stream()
                .filter(open -> plan.verdict(open) == Verdict.UNDECIDED)
                .min(Comparator.comparingDouble(
                        open -> plan.simulated(open).map(TargetEstimate::slack).orElse(0.0)))
                .orElseThrow();
        SimulationRequests simulations = problem.simulations();
        if (!target.isLimited()) {
            return simulations.ofLength(seeds, events);
        }
        double limit = Double.isFinite(target.atMost()) ? target.atMost() : target.atLeast();
        return plan.simulated(target)
                .map(TargetEstimate::decisive)
                .map(seen -> simulations.untilClear(
                        seen.target(), seen.nearerLimit(), seen.stretchOf(widening), seeds, events))
                .orElseGet(() -> simulations.untilClear(target, limit, widening, seeds, events));
    }
}
