package orthant.jobs.convert.jmt;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;

/** Follows customers from node to node, through those that take no time, to the stations where they stop. */
final class JmtRoutes {
    /** A customer of a class at a node. */
    record State(JmtNode node, String customerClass) {}

    /** How the next stop is chosen. */
    enum Rule {
        RANDOM,
        ROTATION,
        SHORTEST_QUEUE
    }

    /** Where customers stop next, with their shares. The rest come to the ends, which are sinks and joins. */
    record Onward(Map<State, Double> shares, Rule rule, Set<JmtNode> ends) {
        boolean inTurn() {
            return rule == Rule.ROTATION;
        }
    }

    private static final int MOST_ROUNDS = 20_000;
    private static final String SHORTEST_QUEUE = "ShortestQueueLengthRoutingStrategy";

    private final Set<String> classes;
    private final Set<String> closed;
    private final boolean switching;
    private final Map<JmtNode, Integer> waysIn = new HashMap<>();
    private final Map<JmtNode, JmtNode> passed = new HashMap<>();

    JmtRoutes(Set<String> classes, Set<String> closed, Collection<JmtNode> nodes) {
        this.classes = classes;
        this.closed = closed;
        this.switching = nodes.stream().anyMatch(JmtNode::switches);
        nodes.forEach(node -> node.targets.forEach(to -> waysIn.merge(to, 1, Integer::sum)));
    }

    /** Returns a node that takes no time and leads straight to this one, among the ways followed so far. */
    Optional<JmtNode> passedBefore(JmtNode node) {
        return Optional.ofNullable(passed.get(node));
    }

    /**
     * Tells whether this is a step of the model: time passes, tasks are sent out, or queues are compared. Service of no
     * length still means a wait, if others take time at that server.
     */
    boolean stops(State state) {
        JmtNode node = state.node();
        if (!node.isStation()) {
            return node.role == JmtNode.Role.FORK
                    || ((node.role == JmtNode.Role.SOURCE || node.role == JmtNode.Role.JUNCTION) && compares(state));
        }
        XmlElement time = node.time(state.customerClass());
        if (JmtLaws.isAbsent(time)) {
            throw time.fault("customers arrive, but service is disabled" + node.where(state.customerClass()));
        }
        return !JmtLaws.isZero(time)
                || (node.role != JmtNode.Role.DELAY
                        && !node.times().parts().stream()
                                .allMatch(other -> JmtLaws.isZero(other) || JmtLaws.isAbsent(other)));
    }

    /** Returns where customers who are put at a node stop first, which may be there. */
    Onward enter(State state) {
        return follow(state, Map.of(state, 1.0), Rule.RANDOM);
    }

    /** Returns where customers stop after a node. */
    Onward from(State state) {
        State last = state;
        Map<State, Double> moving = hop(state);
        if (compares(state)) {
            if (!moving.keySet().stream().allMatch(next -> next.node().isStation() && stops(next))) {
                throw shortestQueue(state);
            }
            return new Onward(moving, Rule.SHORTEST_QUEUE, Set.of());
        }
        // A router that has one way in takes its turns on behalf of the node before it.
        while (moving.size() == 1 && isPrivate(moving.keySet().iterator().next(), state.node())) {
            last = moving.keySet().iterator().next();
            moving = pass(last);
        }
        boolean inTurn = isRoundRobin(last, moving);
        if (inTurn && (switching || !moving.keySet().stream().allMatch(next -> stops(next) || isEnd(next.node())))) {
            throw roundRobin(last);
        }
        return follow(state, moving, inTurn ? Rule.ROTATION : Rule.RANDOM);
    }

    private Onward follow(State origin, Map<State, Double> first, Rule rule) {
        Onward onward = new Onward(new LinkedHashMap<>(), rule, new LinkedHashSet<>());
        Map<State, Double> moving = first;
        for (int round = 0; moving.values().stream().anyMatch(share -> share > 1e-16); round++) {
            if (round == MOST_ROUNDS) {
                throw origin.node()
                        .element
                        .fault("after '" + origin.node().name + "', customers circle among nodes that take no time");
            }
            moving = advance(moving, onward);
        }
        return onward;
    }

    private static boolean isEnd(JmtNode node) {
        return node.role == JmtNode.Role.SINK || node.role == JmtNode.Role.JOIN;
    }

    private static boolean compares(State state) {
        return state.node().targets.size() > 1
                && state.node().routing(state.customerClass()).kind().equals(SHORTEST_QUEUE);
    }

    private static BadInput shortestQueue(State state) {
        return state.node()
                .routing(state.customerClass())
                .cannotExpress(
                        "routing to the shortest queue" + state.node().where(state.customerClass())
                                + "; it can be imported only if it leads straight to stations, from a source, a router or a station that takes time");
    }

    private boolean isPrivate(State state, JmtNode origin) {
        JmtNode router = state.node();
        return router.role == JmtNode.Role.JUNCTION
                && !stops(state)
                && !router.equals(origin)
                && waysIn.getOrDefault(router, 0) == 1;
    }

    /** Hops on from a node that takes no time. */
    private Map<State, Double> pass(State state) {
        if (compares(state)) {
            throw shortestQueue(state);
        }
        Map<State, Double> ways = hop(state);
        ways.keySet().forEach(to -> passed.putIfAbsent(to.node(), state.node()));
        return ways;
    }

    private Map<State, Double> advance(Map<State, Double> moving, Onward onward) {
        Map<State, Double> next = new LinkedHashMap<>();
        moving.forEach((state, share) -> {
            if (stops(state)) {
                onward.shares().merge(state, share, Double::sum);
            } else if (isEnd(state.node())) {
                onward.ends().add(state.node());
            } else {
                switched(state).forEach((changed, chance) -> {
                    Map<State, Double> ways = pass(changed);
                    if (isRoundRobin(changed, ways)) {
                        throw roundRobin(changed);
                    }
                    ways.forEach((to, part) -> next.merge(to, share * chance * part, Double::sum));
                });
            }
        });
        return next;
    }

    private static boolean isRoundRobin(State state, Map<State, Double> ways) {
        return ways.size() > 1
                && state.node().routing(state.customerClass()).kind().equals("RoundRobinStrategy");
    }

    private static BadInput roundRobin(State state) {
        return state.node()
                .routing(state.customerClass())
                .cannotExpress(
                        "round robin" + state.node().where(state.customerClass())
                                + "; it can be imported only if one source or station feeds it, it leads straight to stations, and no class switches");
    }

    private Map<State, Double> switched(State state) {
        JmtNode node = state.node();
        if (node.role != JmtNode.Role.SWITCH) {
            return Map.of(state, 1.0);
        }
        XmlElement row = node.entry(node.first(node.middle(), "Object"), state.customerClass());
        Map<State, Double> shares = new LinkedHashMap<>();
        for (String to : classes) {
            row.forClass(to).ifPresent(cell -> shares.put(new State(node, to), cell.number()));
        }
        return normalised(shares, row, state);
    }

    /** Returns the shares over a node's own connections. */
    private Map<State, Double> hop(State state) {
        JmtNode node = state.node();
        String customerClass = state.customerClass();
        if (node.role == JmtNode.Role.SINK) {
            throw node.element.fault("class '" + customerClass + "' starts at a sink");
        }
        XmlElement strategy = node.routing(customerClass);
        if (strategy.kind().equals("EmpiricalStrategy") || strategy.kind().equals("ClassSwitchStrategy")) {
            return listed(strategy, state);
        }
        // JMT never sends a closed class to a sink by these rules.
        List<JmtNode> targets = node.targets.stream()
                .filter(to -> to.role != JmtNode.Role.SINK || !closed.contains(customerClass))
                .toList();
        if (targets.isEmpty() || JmtLaws.isAbsent(strategy)) {
            throw strategy.fault("there is no way on" + node.where(customerClass));
        }
        if (targets.size() > 1
                && !List.of("RandomStrategy", "RoundRobinStrategy", SHORTEST_QUEUE)
                        .contains(strategy.kind())) {
            throw strategy.cannotExpress("routing by " + strategy.kind() + node.where(customerClass));
        }
        if (strategy.kind().startsWith("ClassSwitch")) {
            throw strategy.cannotExpress(
                    "routing by " + strategy.kind() + node.where(customerClass) + "; use a class switch node");
        }
        Map<State, Double> shares = new LinkedHashMap<>();
        targets.forEach(to -> shares.put(new State(to, customerClass), 1.0 / targets.size()));
        return shares;
    }

    /** Each entry has a node and its share, and in class-switch routing the shares of the classes that it gets there. */
    private Map<State, Double> listed(XmlElement strategy, State state) {
        Map<State, Double> shares = new LinkedHashMap<>();
        for (XmlElement entry : strategy.part(0).parts()) {
            String name = entry.part(0).value();
            double share = entry.part(1).number();
            if (share != 0) {
                JmtNode to = state.node().target(name, entry);
                if (strategy.kind().equals("EmpiricalStrategy")) {
                    shares.merge(new State(to, state.customerClass()), share, Double::sum);
                } else {
                    becoming(entry.part(2), to, state)
                            .forEach((next, part) -> shares.merge(next, share * part, Double::sum));
                }
            }
        }
        return normalised(shares, strategy, state);
    }

    private Map<State, Double> becoming(XmlElement list, JmtNode to, State state) {
        Map<State, Double> shares = new LinkedHashMap<>();
        for (XmlElement entry : list.parts()) {
            String name = entry.part(0).value();
            if (!classes.contains(name)) {
                throw entry.fault(Words.unknown("class", name, classes));
            }
            shares.merge(new State(to, name), entry.part(1).number(), Double::sum);
        }
        return normalised(shares, list, state);
    }

    /** JMT keeps these as floats, and lets their sum miss 1 by a millionth. */
    private Map<State, Double> normalised(Map<State, Double> shares, XmlElement at, State state) {
        double sum = shares.values().stream().mapToDouble(share -> share).sum();
        if (!(Math.abs(sum - 1) <= 1.001e-6) || shares.values().stream().anyMatch(share -> share < 0)) {
            throw at.fault("the probabilities" + state.node().where(state.customerClass())
                    + " must be 0 or more and add up to 1, but add up to " + Words.number(sum, 8));
        }
        shares.values().removeIf(share -> share == 0);
        if (shares.keySet().stream()
                .anyMatch(to -> closed.contains(to.customerClass()) != closed.contains(state.customerClass()))) {
            throw at.cannotExpress(
                    "a switch between an open and a closed class" + state.node().where());
        }
        shares.replaceAll((to, share) -> share / sum);
        return shares;
    }
}
