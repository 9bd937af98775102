package orthant.jobs.plan;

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
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Target;

/** One plan, and what is known of it so far. */
final class Candidate {
    private final int index;
    private final double cost;
    private final List<Target> targets;
    private final Map<Target, Reading> screened = new HashMap<>();
    private final Map<Target, Reading> simulated = new HashMap<>();
    private final Map<String, MethodEntry> methods = new LinkedHashMap<>();
    private List<Estimate> losses = List.of();
    private @Nullable Basis barred;
    private @Nullable String message;
    private int looks;
    private long exhaustedAt;
    private boolean settled;

    Candidate(int index, double cost, List<Target> targets) {
        this.index = index;
        this.cost = cost;
        this.targets = targets;
    }

    int index() {
        return index;
    }

    double cost() {
        return cost;
    }

    int looks() {
        return looks;
    }

    /** Tells whether some look ran as long as the simulator wanted. */
    boolean isSettled() {
        return settled;
    }

    /** Tells whether a figure shown for it comes from a run that was short beside the network's memory. */
    boolean isHasty() {
        return targets.stream().flatMap(target -> reading(target).stream()).anyMatch(Reading::hasty);
    }

    /** Returns the largest budget that a look has used up, or 0. */
    long exhaustedAt() {
        return exhaustedAt;
    }

    @Nullable
    String message() {
        return message;
    }

    /** Returns the fast method, if it was tried, and the last simulation. */
    List<MethodEntry> methods() {
        return List.copyOf(methods.values());
    }

    /** Tells whether simulating it is useless: it is unstable, invalid or beyond the simulator. */
    boolean isBarred() {
        return barred != null;
    }

    /** Takes an outcome that says why the plan has no simulation. */
    void bar(Outcome outcome) {
        message = outcome.message();
        barred = switch (outcome.status()) {
            case UNSTABLE -> Basis.UNSTABLE;
            case INVALID -> Basis.INVALID;
            default -> Basis.UNSOLVED;
        };
    }

    void tried(MethodEntry method) {
        methods.put(method.label(), method);
    }

    void screen(MethodEntry method, Outcome outcome) {
        tried(method);
        keepLosses(outcome);
        targets.forEach(target -> Reading.of(target, outcome).ifPresent(reading -> screened.put(target, reading)));
    }

    /** Takes a look's outcome, whose intervals are widened by a factor. A verdict is replaced only by another. */
    void look(MethodEntry method, long events, Outcome outcome, double widening) {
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
            Reading.of(target, outcome)
                    .map(reading -> reading.widened(widening, settled))
                    .ifPresent(reading -> simulated.merge(
                            target, reading, (old, fresh) -> isDecided(old) && !isDecided(fresh) ? old : fresh));
        }
    }

    private void keepLosses(Outcome outcome) {
        List<Estimate> given =
                outcome.estimates().stream().filter(UnlimitedLoss::reads).toList();
        losses = given.isEmpty() ? losses : given;
    }

    /** Returns the latest estimates of the shares who give up or are turned away. */
    List<Estimate> losses() {
        return losses;
    }

    private static boolean isDecided(Reading reading) {
        return reading.verdict() != Verdict.UNDECIDED;
    }

    Optional<Reading> screened(Target target) {
        return Optional.ofNullable(screened.get(target));
    }

    Optional<Reading> simulated(Target target) {
        return Optional.ofNullable(simulated.get(target));
    }

    /** Returns the best reading of a target: a certain one that decides, else a simulation's, else the screen's. */
    Optional<Reading> reading(Target target) {
        return screened(target)
                .filter(Candidate::isDecided)
                .or(() -> simulated(target))
                .or(() -> screened(target));
    }

    Verdict verdict(Target target) {
        return reading(target).map(Reading::verdict).orElse(Verdict.UNDECIDED);
    }

    /** Returns the verdict that the evidence bears out, approximations left aside. */
    Verdict verdict() {
        if (barred == Basis.UNSTABLE
                || barred == Basis.INVALID
                || targets.stream().anyMatch(target -> verdict(target) == Verdict.FAIL)) {
            return Verdict.FAIL;
        }
        return targets.stream().allMatch(target -> verdict(target) == Verdict.PASS) ? Verdict.PASS : Verdict.UNDECIDED;
    }

    /** Returns what {@link #verdict()} rests on. */
    Basis basis() {
        Stream<Reading> certain =
                targets.stream().flatMap(target -> screened(target).stream()).filter(Candidate::isDecided);
        List<Verdict> verdicts = certain.map(Reading::verdict).toList();
        if (verdicts.contains(Verdict.FAIL) || verdicts.size() == targets.size()) {
            return Basis.EXACT;
        }
        if (barred != null) {
            return barred;
        }
        return looks > 0 ? Basis.SIMULATION : Basis.NOT_NEEDED;
    }

    /** Tells whether every target has a figure that is more than an approximation. */
    boolean isMeasured() {
        return targets.stream()
                .allMatch(target -> reading(target)
                        .filter(reading -> !reading.isApproximate())
                        .isPresent());
    }

    /** Returns the slack of the tightest target, or minus infinity if one has no figure. */
    double service() {
        return targets.stream()
                .mapToDouble(target -> reading(target).map(Reading::slack).orElse(Double.NEGATIVE_INFINITY))
                .min()
                .orElseThrow();
    }
}
