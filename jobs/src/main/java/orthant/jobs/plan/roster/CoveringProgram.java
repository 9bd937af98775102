package orthant.jobs.plan.roster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import orthant.jobs.plan.problem.Roster;
import orthant.jobs.plan.problem.RosterRules;
import orthant.jobs.plan.problem.ShiftKind;

/**
 * Chooses shifts of least cost that put at least so many on duty in each part: the set covering program. Its linear
 * relaxation is whole or nearly so, because a shift covers consecutive parts. What is not whole is rounded by diving:
 * keep the whole parts, round up the largest fraction, and solve again for the need that is left.
 */
final class CoveringProgram {
    private static final double WHOLE = 1e-6;
    private static final int MOST_PIVOTS = 20_000;

    /** Shifts of one kind that begin in one part. */
    private record Column(ShiftKind kind, int start, List<Integer> parts) {}

    private final RosterRules rules;
    private final List<Column> columns = new ArrayList<>();
    private final boolean[] coverable;
    private final Map<List<Integer>, Optional<Roster>> solved = new HashMap<>();

    CoveringProgram(RosterRules rules) {
        this.rules = rules;
        int parts = rules.cycle().parts();
        coverable = new boolean[parts];
        Arrays.fill(coverable, rules.kinds().isEmpty());
        for (ShiftKind kind : rules.kinds()) {
            for (int start : kind.atMost() == 0 ? List.<Integer>of() : kind.starts()) {
                Column column = new Column(
                        kind,
                        start,
                        kind.duty().stream().map(part -> (start + part) % parts).toList());
                column.parts.forEach(part -> coverable[part] = true);
                columns.add(column);
            }
        }
    }

    /** Tells whether any shift is at work in a part. */
    boolean covers(int part) {
        return coverable[part];
    }

    /** Returns a roster with at least these on duty wherever a shift can be, unless the limits on shifts forbid it. */
    Optional<Roster> cover(int[] onDuty) {
        int[] needs = IntStream.range(0, onDuty.length)
                .map(part -> coverable[part] ? rules.toRoster(onDuty[part]) : 0)
                .toArray();
        return solved.computeIfAbsent(
                Arrays.stream(needs).boxed().toList(),
                key -> rules.kinds().isEmpty()
                        ? Optional.of(partByPart(needs))
                        : dive(needs).map(this::roster));
    }

    /** Returns each part staffed on its own, at a cost of 1 for each server for each unit of time. */
    Roster partByPart(int[] rostered) {
        return roster(
                rostered,
                List.of(),
                Arrays.stream(rostered).asLongStream().sum() * rules.cycle().partLength());
    }

    /** Returns the rosters that have one shift fewer than one, or without kinds of shift, one server fewer in one part. */
    List<Roster> reductions(Roster roster) {
        boolean free = rules.kinds().isEmpty();
        int[] counts =
                free ? roster.rostered().stream().mapToInt(count -> count).toArray() : counts(roster);
        return IntStream.range(0, counts.length)
                .filter(c -> counts[c] > 0
                        && (free
                                || total(columns.get(c).kind, counts)
                                        > columns.get(c).kind.atLeast()))
                .mapToObj(c -> {
                    int[] fewer = counts.clone();
                    fewer[c]--;
                    return free ? partByPart(fewer) : roster(fewer);
                })
                .toList();
    }

    private int[] counts(Roster roster) {
        return columns.stream()
                .mapToInt(column -> roster.starts().stream()
                        .filter(start -> start.shift().equals(column.kind.name()) && start.at() == time(column))
                        .mapToInt(Roster.Start::count)
                        .sum())
                .toArray();
    }

    private Optional<int[]> dive(int[] needs) {
        int[] counts = new int[columns.size()];
        while (true) {
            double[] more;
            try {
                more = relaxation(needs, counts);
            } catch (NoFeasibleSolutionException limited) {
                return Optional.empty();
            }
            int largest = -1;
            boolean progressed = false;
            for (int c = 0; c < more.length; c++) {
                int whole = (int) (more[c] + WHOLE);
                counts[c] += whole;
                more[c] -= whole;
                progressed |= whole > 0;
                largest = more[c] > (largest < 0 ? WHOLE : more[largest]) ? c : largest;
            }
            if (largest < 0) {
                return Optional.of(withoutSpares(needs, counts));
            }
            counts[largest] += progressed ? 0 : 1;
        }
    }

    /** Returns the cheapest fractions of shifts to add to some counts. */
    private double[] relaxation(int[] needs, int[] counts) {
        int[] rostered = rostered(counts);
        List<LinearConstraint> rows = new ArrayList<>();
        for (int part = 0; part < needs.length; part++) {
            int covered = part;
            if (needs[part] > rostered[part]) {
                rows.add(row(column -> column.parts.contains(covered), Relationship.GEQ, needs[part] - rostered[part]));
            }
        }
        for (ShiftKind kind : rules.kinds()) {
            int total = total(kind, counts);
            if (total < kind.atLeast()) {
                rows.add(row(
                        column -> column.kind.name().equals(kind.name()), Relationship.GEQ, kind.atLeast() - total));
            }
            if (kind.atMost() < Integer.MAX_VALUE) {
                rows.add(
                        row(column -> column.kind.name().equals(kind.name()), Relationship.LEQ, kind.atMost() - total));
            }
        }
        if (rows.isEmpty() || columns.isEmpty()) {
            return new double[counts.length];
        }
        try {
            return simplex(rows, PivotSelectionRule.DANTZIG);
        } catch (NoFeasibleSolutionException limited) {
            throw limited;
        } catch (MathIllegalStateException cycling) {
            return simplex(rows, PivotSelectionRule.BLAND);
        }
    }

    private double[] simplex(List<LinearConstraint> rows, PivotSelectionRule rule) {
        double dearest =
                rules.kinds().stream().mapToDouble(ShiftKind::cost).max().orElseThrow();
        double[] costs = columns.stream()
                .mapToDouble(column -> column.kind.cost() / dearest)
                .toArray();
        return new SimplexSolver()
                .optimize(
                        new LinearObjectiveFunction(costs, 0),
                        new LinearConstraintSet(rows),
                        new NonNegativeConstraint(true),
                        rule,
                        new MaxIter(rule == PivotSelectionRule.BLAND ? Integer.MAX_VALUE : MOST_PIVOTS))
                .getPoint();
    }

    private LinearConstraint row(Predicate<Column> counted, Relationship relation, int bound) {
        return new LinearConstraint(
                columns.stream()
                        .mapToDouble(column -> counted.test(column) ? 1 : 0)
                        .toArray(),
                relation,
                bound);
    }

    private int[] withoutSpares(int[] needs, int[] counts) {
        int[] rostered = rostered(counts);
        for (int c = 0; c < counts.length; c++) {
            Column column = columns.get(c);
            while (counts[c] > 0
                    && total(column.kind, counts) > column.kind.atLeast()
                    && column.parts.stream().allMatch(part -> rostered[part] > needs[part])) {
                counts[c]--;
                column.parts.forEach(part -> rostered[part]--);
            }
        }
        return counts;
    }

    private int total(ShiftKind kind, int[] counts) {
        return IntStream.range(0, counts.length)
                .filter(c -> columns.get(c).kind.name().equals(kind.name()))
                .map(c -> counts[c])
                .sum();
    }

    private int[] rostered(int[] counts) {
        int[] rostered = new int[coverable.length];
        for (int c = 0; c < counts.length; c++) {
            for (int part : columns.get(c).parts) {
                rostered[part] += counts[c];
            }
        }
        return rostered;
    }

    private Roster roster(int[] counts) {
        return roster(
                rostered(counts),
                IntStream.range(0, counts.length)
                        .filter(c -> counts[c] > 0)
                        .mapToObj(c -> new Roster.Start(columns.get(c).kind.name(), time(columns.get(c)), counts[c]))
                        .sorted(Comparator.comparingDouble(Roster.Start::at))
                        .toList(),
                IntStream.range(0, counts.length)
                        .mapToDouble(c -> counts[c] * columns.get(c).kind.cost())
                        .sum());
    }

    private Roster roster(int[] rostered, List<Roster.Start> starts, double cost) {
        return new Roster(
                rules.cycle().length(),
                Arrays.stream(rostered).map(rules::onDuty).boxed().toList(),
                Arrays.stream(rostered).boxed().toList(),
                starts,
                cost);
    }

    private double time(Column column) {
        return column.start * rules.cycle().length() / rules.cycle().parts();
    }
}
