package orthant.jobs.convert.jmt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.convert.jmt.JmtRoutes.Onward;
import orthant.jobs.convert.jmt.JmtRoutes.Rule;
import orthant.jobs.convert.jmt.JmtRoutes.State;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** The customers who begin in one JMT class, with every station they can stop at, in whichever class they are by then. */
final class JmtClass {
    final String name;
    final Map<State, Onward> stops;
    final Map<State, Onward> sources = new LinkedHashMap<>();
    private final XmlElement element;
    private final JmtRoutes routes;
    private final JmtStops found;
    private final Set<String> nodeNames;
    private @Nullable State start;

    JmtClass(XmlElement element, Map<String, JmtNode> nodes, JmtRoutes routes) {
        this.name = element.attribute("name");
        this.element = element;
        this.routes = routes;
        this.found = new JmtStops(routes);
        this.stops = found.all;
        this.nodeNames = nodes.keySet();
        if (!isClosed(element)) {
            nodes.values().stream()
                    .filter(node -> node.role == JmtNode.Role.SOURCE
                            && node.times()
                                    .forClass(name)
                                    .filter(gap -> !JmtLaws.isAbsent(gap))
                                    .isPresent())
                    .map(node -> new State(node, name))
                    .forEach(source -> sources.put(source, first(source)));
            sources.values().forEach(found::explore);
        } else if (element.number(element.attribute("customers")) != 0) {
            State reference = new State(JmtImport.node(nodes, element, "referenceSource"), name);
            found.explore(first(reference));
            start = recurrent();
        }
    }

    static boolean isClosed(XmlElement userClass) {
        String type = userClass.attribute("type").toLowerCase(Locale.ROOT);
        if (!type.equals("open") && !type.equals("closed")) {
            throw userClass.fault(Words.unknown("type of class", type, List.of("open", "closed")));
        }
        return type.equals("closed");
    }

    private Onward first(State origin) {
        return routes.stops(origin) ? routes.enter(origin) : routes.from(origin);
    }

    /** Tells whether a stop lies between a fork and its join. */
    boolean isTask(State stop) {
        return found.ofTasks.contains(stop);
    }

    /** Returns the first stop that customers come back to from every other. */
    private State recurrent() {
        Map<State, List<State>> feeders = new HashMap<>();
        stops.forEach((from, onward) -> onward.shares()
                .keySet()
                .forEach(to ->
                        feeders.computeIfAbsent(to, key -> new ArrayList<>()).add(from)));
        List<State> own = stops.keySet().stream().filter(stop -> !isTask(stop)).toList();
        for (State candidate : own) {
            Set<State> reaching = new HashSet<>();
            Deque<State> open = new ArrayDeque<>(List.of(candidate));
            while (!open.isEmpty()) {
                feeders.getOrDefault(open.pop(), List.of()).stream()
                        .filter(reaching::add)
                        .forEach(open::push);
            }
            if (reaching.size() == own.size()) {
                return candidate;
            }
        }
        throw element.cannotExpress(
                "closed class '" + name + "', whose customers do not all keep to one cycle of stations");
    }

    /** Refuses closed customers who are placed at a station that the class's own cycle does not pass. */
    void checkPreload(JmtNode node, XmlElement at) {
        State placed = new State(node, name);
        if (start != null && routes.stops(placed) && !stops.containsKey(placed)) {
            throw at.cannotExpress("customers who begin off their class's cycle" + node.where(name));
        }
    }

    void write(ClassSection customers, JmtLaws laws, ModelFile model) {
        if (start != null) {
            customers.set("population", JmtLaws.number(element.number(element.attribute("customers"))));
            customers.set("start", FlowMap.name(step(start)));
            checkCycle(start, model);
        }
        sources.forEach((source, onward) -> arrivals(source.node(), onward, customers, laws));
        stops.forEach((state, onward) -> {
            JmtNode node = state.node();
            writeStep(state, customers, laws, model);
            customers.routing(step(state), shares(onward), node.element.place);
            if (!state.customerClass().equals(name)) {
                model.warn(
                        "a customer keeps the class it began in, so after a class switch the rows by class differ from JMT's, at stations too."
                                + " A station's figures over all classes do not. The steps after a switch are named 'STATION as CLASS',"
                                + " and a closed class's sojourn runs from its start step to that same step");
            }
        });
        for (Rule rule : List.of(Rule.ROTATION, Rule.SHORTEST_QUEUE)) {
            List<String> steps = stops.entrySet().stream()
                    .filter(stop -> stop.getValue().rule() == rule)
                    .map(stop -> FlowMap.name(step(stop.getKey())))
                    .toList();
            if (!steps.isEmpty()) {
                customers.set(rule.name().toLowerCase(Locale.ROOT), FlowMap.list(steps.stream()));
            }
        }
    }

    private void writeStep(State state, ClassSection customers, JmtLaws laws, ModelFile model) {
        JmtNode node = state.node();
        JmtStops.Fork fork = found.forks.get(state);
        if (fork != null) {
            FlowMap to = FlowMap.EMPTY;
            for (Map.Entry<State, Double> task : fork.tasks().entrySet()) {
                to = to.with(step(task.getKey()), JmtLaws.number(task.getValue()));
            }
            FlowMap keys = FlowMap.EMPTY.with("to", to);
            if (fork.quorum().isPresent()) {
                keys = keys.with("wait_for", Integer.toString(fork.quorum().getAsInt()));
            }
            customers.keys(step(state), FlowMap.EMPTY.with("fork", keys), node.element.place);
        } else if (!node.isStation()) {
            model.station(node.name, FlowMap.of("servers", "infinite"), "compares the queues", node.element.place);
            customers.step(step(state), node.name, JmtLaws.ZERO, null);
        } else {
            String where = node.where(state.customerClass());
            FlowMap patience = JmtStation.reneging(node, state.customerClass())
                    .map(law -> laws.law(law, where))
                    .orElse(null);
            if (patience != null && node.role == JmtNode.Role.SHARED_SERVER) {
                throw node.element.cannotExpress("reneging from processor sharing" + where);
            }
            if (patience != null && isTask(state)) {
                throw node.element.cannotExpress("reneging between a fork and its join" + where);
            }
            customers.step(step(state), node.name, laws.law(node.time(state.customerClass()), where), patience);
        }
    }

    /** JMT counts a cycle at each pass of the reference node, which a model can do only if that is a single step. */
    private void checkCycle(State first, ModelFile model) {
        String reference = element.attribute("referenceSource");
        if (!first.node().name.equals(reference)
                || stops.keySet().stream().anyMatch(stop -> stop.node().equals(first.node()) && !stop.equals(first))) {
            model.warn(
                    "a cycle of class '" + name + "' runs from one visit of the step '" + step(first)
                            + "' to the next, whereas JMT counts passes of '" + reference
                            + "'; the throughput and sojourn of the class and the network may differ from JMT's, but a station's figures over all classes do not");
        }
    }

    /** A Poisson stream that is split at random is several independent ones, which more methods cover. */
    private void arrivals(JmtNode source, Onward onward, ClassSection customers, JmtLaws laws) {
        XmlElement gap = source.time(name);
        OptionalDouble rate = JmtLaws.rate(gap);
        if (rate.isPresent() && !onward.inTurn() && sources.size() == 1) {
            onward.shares()
                    .forEach((to, share) -> customers.arrivals(
                            step(to), FlowMap.of("rate", JmtLaws.number(rate.getAsDouble() * share)), gap.place));
            return;
        }
        if (onward.shares().values().stream().mapToDouble(share -> share).sum() < 1 - 1e-9) {
            throw gap.cannotExpress("arrivals that go straight to a sink" + source.where(name));
        }
        FlowMap stream = laws.stream(gap, source.where(name));
        if (onward.shares().size() == 1 && sources.size() == 1) {
            customers.arrivals(step(onward.shares().keySet().iterator().next()), stream, gap.place);
        } else {
            FlowMap split = stream.with("split", shares(onward));
            customers.arrivals(source.name, onward.inTurn() ? split.with("rotation", "true") : split, gap.place);
        }
    }

    private FlowMap shares(Onward onward) {
        Map<String, Double> byStep = new LinkedHashMap<>();
        onward.shares().forEach((to, share) -> byStep.put(step(to), share));
        return FlowMap.shares(byStep, JmtLaws.DIGITS);
    }

    String step(State state) {
        if (state.customerClass().equals(name)) {
            return state.node().name;
        }
        String step = state.node().name + " as " + state.customerClass();
        if (nodeNames.contains(step)) {
            throw element.fault("the name '" + step + "' is needed for a step after a class switch; rename that node");
        }
        return step;
    }
}
