package orthant.jobs.convert.jmt;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import orthant.jobs.convert.jmt.JmtRoutes.Onward;
import orthant.jobs.convert.jmt.JmtRoutes.State;

/** Finds the stops that one class can reach, and pairs each fork among them with its join. */
final class JmtStops {
    /** The first stop of each kind of task with their number, and how many are waited for unless all are. */
    record Fork(Map<State, Double> tasks, OptionalInt quorum) {}

    private static final int DEEPEST = 20;

    /** Every stop, with where it leads. A fork leads where its join does. */
    final Map<State, Onward> all = new LinkedHashMap<>();

    final Map<State, Fork> forks = new LinkedHashMap<>();

    /** The stops between a fork and its join. */
    final Set<State> ofTasks = new HashSet<>();

    private final JmtRoutes routes;

    JmtStops(JmtRoutes routes) {
        this.routes = routes;
    }

    /** Follows customers from where they enter. */
    void explore(Onward entry) {
        Set<JmtNode> ends = reach(entry.shares().keySet(), 0);
        ends.addAll(entry.ends());
        for (JmtNode end : ends) {
            if (end.role == JmtNode.Role.JOIN) {
                throw end.element.cannotExpress("customers who come to the join '" + end.name + "' without a fork");
            }
        }
    }

    /** Adds the stops from these on, within so many forks, and returns the sinks and joins that they come to. */
    private Set<JmtNode> reach(Collection<State> from, int depth) {
        Set<JmtNode> ends = new HashSet<>();
        Set<State> seen = new HashSet<>(from);
        Deque<State> open = new ArrayDeque<>(from);
        while (!open.isEmpty()) {
            State state = open.removeFirst();
            Onward onward = all.get(state);
            if (onward == null) {
                onward = routes.from(state.node().role == JmtNode.Role.FORK ? join(state, depth) : state);
                all.put(state, onward);
            }
            ends.addAll(onward.ends());
            onward.shares().keySet().stream().filter(seen::add).forEach(open::addLast);
        }
        if (depth > 0) {
            ofTasks.addAll(seen);
        }
        return ends;
    }

    private State join(State fork, int depth) {
        JmtNode node = fork.node();
        if (depth == DEEPEST) {
            throw node.element.cannotExpress("tasks that come back to their own fork" + node.where());
        }
        Map<State, Double> tasks = new LinkedHashMap<>();
        JmtFork.tasks(fork).forEach((to, count) -> {
            Onward first = routes.enter(new State(to, fork.customerClass()));
            if (first.shares().size() != 1
                    || !first.ends().isEmpty()
                    || tasks.put(first.shares().keySet().iterator().next(), count) != null) {
                throw node.element.cannotExpress(
                        "a path of the fork '" + node.name + "' that does not begin at a station of its own");
            }
        });
        List<JmtNode> ends = List.copyOf(reach(tasks.keySet(), depth + 1));
        if (ends.size() != 1 || ends.get(0).role != JmtNode.Role.JOIN) {
            throw node.element.cannotExpress("the fork '" + node.name + "', whose tasks do not all come to one join");
        }
        State join = new State(ends.get(0), fork.customerClass());
        OptionalInt quorum = JmtFork.quorum(join);
        if (quorum.orElse(0) > tasks.values().stream().mapToDouble(Math::floor).sum()) {
            throw join.node()
                    .element
                    .cannotExpress("a join that may wait for more tasks than there are"
                            + join.node().where(fork.customerClass()));
        }
        forks.put(fork, new Fork(tasks, quorum));
        return join;
    }
}
