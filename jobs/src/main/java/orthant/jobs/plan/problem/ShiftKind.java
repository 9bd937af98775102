package orthant.jobs.plan.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;
import orthant.jobs.format.Ranges;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.format.Values;
import orthant.jobs.study.Scenario;
import orthant.jobs.yaml.Node;

/**
 * A kind of shift, measured in parts of the cycle.
 *
 * @param duty the parts, counted from its start, in which it is at work
 * @param starts the parts in which it may begin
 * @param atLeast the fewest such shifts in a cycle
 * @param atMost the most, or {@link Integer#MAX_VALUE}
 */
public record ShiftKind(String name, double cost, List<Integer> duty, List<Integer> starts, int atLeast, int atMost) {

    static ShiftKind read(String name, Node node, Scenario own, Periods cycle) {
        StudyFormat.SHIFT_KIND.check(node);
        Values values = own.values();
        double cost = values.any(node.get("cost"));
        if (cost <= 0) {
            throw node.get("cost").fault("must be above 0, but is " + Words.number(cost));
        }
        int atLeast = node.find("at_least").map(values::whole).orElse(0);
        int atMost = node.find("at_most").map(values::whole).orElse(Integer.MAX_VALUE);
        if (atLeast < 0 || atMost < atLeast) {
            throw node.fault("at_least and at_most count shifts, so they must be 0 or more, and in that order");
        }
        return new ShiftKind(name, cost, duty(node, values, cycle), starts(node, own, cycle), atLeast, atMost);
    }

    private static List<Integer> duty(Node node, Values values, Periods cycle) {
        int length = parts(node.get("length"), values.time(node.get("length")), cycle, 1);
        List<Integer> duty = new ArrayList<>(IntStream.range(0, length).boxed().toList());
        for (Node pause : node.find("breaks").map(Node::oneOrMore).orElse(List.of())) {
            StudyFormat.BREAK.check(pause);
            int from = parts(pause.get("after"), values.time(pause.get("after")), cycle, 1);
            int to = from + parts(pause.get("length"), values.time(pause.get("length")), cycle, 1);
            if (to >= length) {
                throw pause.fault("a break must end before its shift does");
            }
            duty.removeIf(part -> part >= from && part < to);
        }
        return List.copyOf(duty);
    }

    private static List<Integer> starts(Node node, Scenario own, Periods cycle) {
        Values values = own.values();
        if (!node.has("starts")) {
            int step = node.find("starts_every")
                    .map(every -> parts(every, values.time(every), cycle, 1))
                    .orElse(1);
            return IntStream.iterate(0, part -> part < cycle.parts(), part -> part + step)
                    .boxed()
                    .toList();
        }
        Node listed = node.get("starts");
        if (node.has("starts_every")) {
            throw listed.fault("give starts or starts_every, not both");
        }
        int day = partsInADay(own, cycle);
        Set<Integer> daily = Ranges.list(listed, values, values::time, Periods.MOST_PARTS).stream()
                .map(time -> parts(listed, time, cycle, 0))
                .collect(Collectors.toSet());
        if (daily.isEmpty() || Collections.max(daily) >= day) {
            throw listed.fault(
                    "list at least one time, each from 0 to below " + Words.number(day * cycle.partLength()));
        }
        return IntStream.range(0, cycle.parts())
                .filter(part -> daily.contains(part % day))
                .boxed()
                .toList();
    }

    /** A cycle that is not a whole number of days counts as one day. */
    private static int partsInADay(Scenario own, Periods cycle) {
        double parts = own.design()
                .timeUnit()
                .map(unit -> 86_400.0 / unit.seconds() / cycle.partLength())
                .orElse(0.0);
        int whole = (int) Math.rint(parts);
        return whole > 0 && Math.abs(parts - whole) < 1e-6 && cycle.parts() % whole == 0 ? whole : cycle.parts();
    }

    private static int parts(Node node, double time, Periods cycle, int least) {
        double parts = time / cycle.partLength();
        if (Math.abs(parts - Math.rint(parts)) > 1e-6 || Math.rint(parts) < least || Math.rint(parts) > cycle.parts()) {
            throw node.fault("must be a whole number of the cycle's parts, from " + least + " to " + cycle.parts()
                    + ", but is " + Words.number(parts) + " parts of " + Words.number(cycle.partLength()) + " each");
        }
        return (int) Math.rint(parts);
    }
}
