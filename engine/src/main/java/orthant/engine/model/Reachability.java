package orthant.engine.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that an open class, and every task, can always leave; and that a closed class never does, and always comes round. */
final class Reachability {
    private final List<Step> steps;
    private final int first;
    private final @Nullable String startName;
    private final Map<Integer, List<Integer>> feeders = new HashMap<>();

    /** The class's steps are those from the first index on. */
    Reachability(List<Step> steps, int first, @Nullable String startName) {
        this.steps = steps;
        this.first = first;
        this.startName = startName;
        own().forEach(s -> steps.get(s)
                .branches()
                .forEach(branch -> feeders.computeIfAbsent(branch.target(), key -> new ArrayList<>())
                        .add(s)));
    }

    /** The start is -1 for an open class. */
    void check(int start) {
        BitSet cycling = start < 0 ? new BitSet() : search(List.of(start), this::onward);
        cycling.stream().mapToObj(steps::get).forEach(Reachability::checkNobodyLeaves);
        BitSet leaving = search(feeders.getOrDefault(Branch.EXIT, List.of()), this::feedersOf);
        BitSet returning = start < 0 ? new BitSet() : search(feeders.getOrDefault(start, List.of()), this::feedersOf);
        checkTrapped(cycling.stream().filter(s -> !returning.get(s)), "return to '" + startName + "'");
        BitSet tasks = search(
                own().mapToObj(steps::get)
                        .flatMap(step -> step.rules().tasks().stream())
                        .map(StepRules.Onward::step)
                        .toList(),
                this::onward);
        checkTrapped(own().filter(s -> !leaving.get(s) && (!cycling.get(s) || tasks.get(s))), "leave the network");
        own().filter(s -> steps.get(s).rules().keepUntil() != null).forEach(this::checkReleased);
    }

    private IntStream own() {
        return IntStream.range(first, steps.size());
    }

    private Stream<Integer> feedersOf(int s) {
        return feeders.getOrDefault(s, List.of()).stream();
    }

    /** Returns the steps at which the same customer can be next. */
    private Stream<Integer> onward(int s) {
        StepRules rules = steps.get(s).rules();
        return Stream.of(
                        steps.get(s).branches().stream()
                                .filter(branch -> !branch.exits())
                                .map(Branch::target),
                        Stream.concat(rules.ifGivesUp().stream(), rules.ifFull().stream())
                                .map(StepRules.Onward::step),
                        rules.alternatives().stream())
                .flatMap(some -> some);
    }

    private static BitSet search(List<Integer> from, IntFunction<Stream<Integer>> neighbours) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(from);
        while (!open.isEmpty()) {
            int s = open.pop();
            if (!seen.get(s)) {
                seen.set(s);
                neighbours.apply(s).forEach(open::push);
            }
        }
        return seen;
    }

    private static void checkNobodyLeaves(Step step) {
        double staying = step.rules().ifGivesUp().stream()
                .mapToDouble(StepRules.Onward::amount)
                .sum();
        boolean givesUpForGood = step.patience() != null
                && (staying < 1 - Require.ROUNDING || step.rules().maxTries() > 0);
        if (step.exitShare() > 0 || givesUpForGood) {
            throw new ModelException(
                    "a class with a population never leaves, but customers can leave from '" + step.name() + "'",
                    "routing",
                    step.name());
        }
    }

    private void checkTrapped(IntStream trapped, String goal) {
        List<String> names = trapped.mapToObj(s -> steps.get(s).name()).toList();
        if (!names.isEmpty()) {
            throw new ModelException(
                    "customers at '" + String.join("', '", names) + "' can never " + goal,
                    "routing",
                    names.get(names.size() - 1));
        }
    }

    /** A server kept until a step that never follows would quietly be kept until the exit. The search stops at that step. */
    private void checkReleased(int s) {
        Step step = steps.get(s);
        String until = step.rules().keepUntil();
        BitSet later = search(
                onward(s).toList(), next -> steps.get(next).name().equals(until) ? Stream.empty() : onward(next));
        if (!ClassBuilder.EXIT.equals(until)
                && later.stream().noneMatch(next -> steps.get(next).name().equals(until))) {
            throw new ModelException(
                    "nobody comes to '" + until + "' after '" + step.name()
                            + "'; only the customer's own steps count, and not its tasks'",
                    "steps",
                    step.name(),
                    "keep_until");
        }
    }
}
