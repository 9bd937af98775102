package orthant.jobs.convert.jmt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import orthant.jobs.convert.jmt.JmtRoutes.State;

/** Reads what a fork sends out, and what a join waits for. */
final class JmtFork {
    private JmtFork() {}

    /** Returns the tasks for each node: a whole number of them, or the chance of one. */
    static Map<JmtNode, Double> tasks(State state) {
        JmtNode node = state.node();
        List<XmlElement> settings = node.output();
        if (settings.size() < 2) {
            throw node.element.fault("the fork '" + node.name + "' lacks its number of tasks or its capacity");
        }
        if (settings.get(1).number() > 0 || node.first(node.input(), "Integer").number() >= 0) {
            throw node.element.cannotExpress("a fork with a finite capacity" + node.where());
        }
        Map<JmtNode, Double> tasks = new LinkedHashMap<>();
        if (settings.size() < 4 || settings.get(2).value().equals("true")) {
            node.targets.forEach(to -> tasks.put(to, count(settings.get(0))));
        } else {
            XmlElement strategy = node.entry(settings.get(3), state.customerClass());
            if (!strategy.kind().equals("ProbabilitiesFork")) {
                throw strategy.cannotExpress("forking by " + strategy.kind() + node.where(state.customerClass()));
            }
            for (XmlElement path : strategy.part(0).parts()) {
                tasks.put(node.target(path.part(0).part(0).value(), path), onPath(path, state));
            }
        }
        tasks.values().removeIf(count -> count == 0);
        if (tasks.values().stream().noneMatch(count -> count >= 1)) {
            throw node.element.cannotExpress("a fork that may send out no task, and then drops its customer,"
                    + node.where(state.customerClass()));
        }
        return tasks;
    }

    /** A path has its chance of being taken, and then the chances of each number of tasks. */
    private static double onPath(XmlElement path, State state) {
        double taken = path.part(0).part(1).number();
        List<XmlElement> numbers = path.part(1).parts().stream()
                .filter(entry -> entry.part(1).number() > 0 && count(entry.part(0)) > 0)
                .toList();
        if (taken == 0 || numbers.isEmpty()) {
            return 0;
        }
        double count = count(numbers.get(0).part(0));
        double chance = taken * numbers.get(0).part(1).number();
        if (numbers.size() > 1 || !(chance == 1 || (count == 1 && chance > 0 && chance < 1))) {
            throw path.cannotExpress("a random number of tasks on one path, other than none or one,"
                    + state.node().where(state.customerClass()));
        }
        return count * chance;
    }

    private static double count(XmlElement number) {
        if (number.number() < 0 || number.number() % 1 != 0) {
            throw number.fault("'" + number.value() + "' is not a number of tasks");
        }
        return number.number();
    }

    /** Returns how many tasks the join waits for, unless it waits for all. */
    static OptionalInt quorum(State join) {
        JmtNode node = join.node();
        if (node.input().isEmpty()) {
            return OptionalInt.empty();
        }
        XmlElement strategy = node.entry(node.first(node.input(), "JoinStrategy"), join.customerClass());
        return switch (strategy.kind()) {
            case "NormalJoin" -> OptionalInt.empty();
            case "PartialJoin" -> OptionalInt.of((int) count(strategy.part(0)));
            default -> throw strategy.cannotExpress("joining by " + strategy.kind() + node.where(join.customerClass()));
        };
    }
}
