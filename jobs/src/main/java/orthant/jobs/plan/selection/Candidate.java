package orthant.jobs.plan.selection;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.plan.problem.Goal;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.problem.UnlimitedLoss;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Target;

/** One plan, and what is known of it so far. */
public final class Candidate {
    private final int index;
    private final Proposal proposal;
    private final List<Target> targets;
    private final Map<Target, TargetEstimate> screened = new HashMap<>();
    private final Map<Target, TargetEstimate> simulated = new HashMap<>();
    private final Map<String, MethodEntry> methods = new LinkedHashMap<>();
    private List<Estimate> losses = List.of();
    private @Nullable VerdictBasis barred;
    private @Nullable String message;
    private int looks;
    private long exhaustedAt;
    private boolean settled;

    public Candidate(int index, Proposal proposal, List<Target> targets) {
        this.index = index;
        this.proposal = proposal;
        this.targets = targets;
    }

    /** Returns its number in the grid, or in the order of a search that does not list the plans. */
    public int index() {
        return index;
    }

    public Proposal proposal() {
        return proposal;
    }

    public double cost() {
        return proposal.cost();
    }

    public int looks() {
        return looks;
    }

    /** Tells whether some look ran as long as the simulator wanted. */
    public boolean isSettled() {
        return settled;
    }

    /** Tells whether a figure shown for it comes from a run that was short beside the network's relaxation time. */
    public boolean isShortRun() {
        return targets.stream().flatMap(target -> estimate(target).stream()).anyMatch(TargetEstimate::shortRun);
    }

    /** Returns the largest budget that a look has used up, or 0. */
    public long exhaustedAt() {
        return exhaustedAt;
    }

    @Nullable
    public String message() {
        return message;
    }

    /** Returns the fast method, if it was tried, and the last simulation. */
    public List<MethodEntry> methods() {
        return List.copyOf(methods.values());
    }

    /** Tells whether simulating it is useless: it is unstable, invalid or beyond the simulator. */
    public boolean isBarred() {
        return barred != null;
    }

    /** Takes an outcome that says why the plan has no simulation. */
    public void bar(Outcome outcome) {
        message = outcome.message();
        barred = switch (outcome.status()) {
            case UNSTABLE -> VerdictBasis.UNSTABLE;
            case INVALID -> VerdictBasis.INVALID;
            default -> VerdictBasis.UNSOLVED;
        };
    }

    public void tried(MethodEntry method) {
        methods.put(method.label(), method);
    }

    public void screen(MethodEntry method, Outcome outcome) {
        tried(method);
        keepLosses(outcome);
        targets.forEach(
                target -> TargetEstimate.of(target, outcome).ifPresent(estimate -> screened.put(target, estimate)));
    }

    /** Takes a look's outcome, whose intervals are widened by a factor. A verdict is replaced only by another. */
    public void look(MethodEntry method, long events, Outcome outcome, double widening) {
        tried(method);
        keepLosses(outcome);
        looks++;
        message = outcome.message();
        settled |= outcome.status() == Status.SOLVED;
        if (outcome.status() == Status.EXHAUSTED) {
            exhaustedAt = Math.max(exhaustedAt, events);
        } else if (outcome.status() != Status.SOLVED) {
            bar(outcome);
        }
        for (Target target : targets) {
            TargetEstimate.of(target, outcome)
                    .map(estimate -> estimate.widened(widening, settled))
                    .ifPresent(estimate -> simulated.merge(
                            target, estimate, (old, fresh) -> isDecided(old) && !isDecided(fresh) ? old : fresh));
        }
    }

    private void keepLosses(Outcome outcome) {
        List<Estimate> given =
                outcome.estimates().stream().filter(UnlimitedLoss::reads).toList();
        losses = given.isEmpty() ? losses : given;
    }

    /** Returns the latest estimates of the shares who give up or are turned away. */
    public List<Estimate> losses() {
        return losses;
    }

    private static boolean isDecided(TargetEstimate estimate) {
        return estimate.verdict() != Verdict.UNDECIDED;
    }

    /** Tells whether exact figures, or bounds, show that it passes or fails. */
    public boolean isCertain() {
        return basis() == VerdictBasis.EXACT;
    }

    public Optional<TargetEstimate> screened(Target target) {
        return Optional.ofNullable(screened.get(target));
    }

    public Optional<TargetEstimate> simulated(Target target) {
        return Optional.ofNullable(simulated.get(target));
    }

    /** Returns the best estimate of a target: a certain one that decides, else a simulation's, else the screen's. */
    public Optional<TargetEstimate> estimate(Target target) {
        return screened(target)
                .filter(Candidate::isDecided)
                .or(() -> simulated(target))
                .or(() -> screened(target));
    }

    public Verdict verdict(Target target) {
        return estimate(target).map(TargetEstimate::verdict).orElse(Verdict.UNDECIDED);
    }

    /** Returns the verdict that the evidence bears out, approximations left aside. */
    public Verdict verdict() {
        if (barred == VerdictBasis.UNSTABLE
                || barred == VerdictBasis.INVALID
                || targets.stream().anyMatch(target -> verdict(target) == Verdict.FAIL)) {
            return Verdict.FAIL;
        }
        return targets.stream().allMatch(target -> verdict(target) == Verdict.PASS) ? Verdict.PASS : Verdict.UNDECIDED;
    }

    /** Returns what {@link #verdict()} rests on. */
    public VerdictBasis basis() {
        Stream<TargetEstimate> certain =
                targets.stream().flatMap(target -> screened(target).stream()).filter(Candidate::isDecided);
        List<Verdict> verdicts = certain.map(TargetEstimate::verdict).toList();
        if (verdicts.contains(Verdict.FAIL) || verdicts.size() == targets.size()) {
            return VerdictBasis.EXACT;
        }
        if (barred != null) {
            return barred;
        }
        return looks > 0 ? VerdictBasis.SIMULATION : VerdictBasis.NOT_NEEDED;
    }

    /** Tells whether every target has a figure that is more than an approximation. */
    public boolean isMeasured() {
        return targets.stream()
                .allMatch(target -> estimate(target)
                        .filter(estimate -> !estimate.isApproximate())
                        .isPresent());
    }

    /** Returns the part of a goal that stands for it: one that fails, or else is undecided, with the least slack. */
    public Target tightest(Goal goal) {
        return Collections.min(
                goal.parts(),
                Comparator.comparing((Target part) -> verdict(part) != Verdict.FAIL)
                        .thenComparing(part -> verdict(part) == Verdict.PASS)
                        .thenComparingDouble(part ->
                                estimate(part).map(TargetEstimate::slack).orElse(Double.NEGATIVE_INFINITY)));
    }

    /** Returns the slack of the tightest target, or minus infinity if one has no figure. */
    public double service() {
        return targets.stream()
                .mapToDouble(
                        target -> estimate(target).map(TargetEstimate::slack).orElse(Double.NEGATIVE_INFINITY))
                .min()
                .orElseThrow();
    }
}
