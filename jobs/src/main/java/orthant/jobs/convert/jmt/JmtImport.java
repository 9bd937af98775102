package orthant.jobs.convert.jmt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** Converts a model of JMT's simulator, JSIMgraph or JSIMwiz. Whatever has no counterpart is refused by name. */
public final class JmtImport {
    private final XmlElement sim;
    private final ModelFile model;
    private final Map<String, JmtNode> nodes = new LinkedHashMap<>();
    private final Map<String, Double> priorities = new LinkedHashMap<>();
    private final Map<JmtNode, JmtStation> stations = new LinkedHashMap<>();
    private final JmtRoutes routes;
    private final List<JmtClass> classes;

    public static void convert(String file, String text, boolean approximate, ModelFile model) {
        XmlElement root = XmlElement.parse(file, text);
        XmlElement sim = root.tag.equals("sim")
                ? root
                : root.all("sim").stream()
                        .findFirst()
                        .orElseThrow(() -> root.fault(
                                "this is not a model of JMT's simulator: <" + root.tag + "> holds no <sim>"));
        model.note("Imported from JMT.");
        if (root.all("jmodel").stream()
                .flatMap(layout -> layout.all("parametric").stream())
                .anyMatch(whatIf -> !whatIf.optional("enabled").equals("false"))) {
            model.warn("the what-if analysis was left out; list its values under vary");
        }
        new JmtImport(sim, model).write(new JmtLaws(approximate, model));
    }

    private JmtImport(XmlElement sim, ModelFile model) {
        this.sim = sim;
        this.model = model;
        readNodes();
        Set<String> closed = new HashSet<>();
        for (XmlElement userClass : sim.all("userClass")) {
            String name = userClass.attribute("name");
            String priority = userClass.optional("priority");
            if (priorities.put(name, priority.isEmpty() ? 0 : userClass.number(priority)) != null) {
                throw userClass.fault("there are two classes named '" + name + "'");
            }
            if (JmtClass.isClosed(userClass)) {
                closed.add(name);
            }
        }
        checkClassNames(sim);
        routes = new JmtRoutes(priorities.keySet(), closed, nodes.values());
        classes = sim.all("userClass").stream()
                .map(userClass -> new JmtClass(userClass, nodes, routes))
                .filter(found -> !found.stops.isEmpty())
                .toList();
        if (classes.isEmpty()) {
            throw sim.fault("no customer reaches a station");
        }
    }

    /** A misspelt name would leave its class without arrivals, or without a switch, and nothing would show it. */
    private void checkClassNames(XmlElement element) {
        if (element.tag.equals("refClass") && !priorities.containsKey(element.text())) {
            throw element.fault(Words.unknown("class", element.text(), priorities.keySet()));
        }
        element.children.forEach(this::checkClassNames);
    }

    private void readNodes() {
        for (XmlElement child : sim.children) {
            if (!List.of("userClass", "node", "measure", "connection", "blockingRegion", "preload")
                    .contains(child.tag)) {
                throw child.cannotExpress("<" + child.tag + ">");
            }
        }
        for (XmlElement element : sim.all("node")) {
            JmtNode node = new JmtNode(element);
            if (nodes.put(node.name, node) != null) {
                throw element.fault("there are two nodes named '" + node.name + "'");
            }
        }
        for (XmlElement connection : sim.all("connection")) {
            List<JmtNode> targets = node(nodes, connection, "source").targets;
            JmtNode target = node(nodes, connection, "target");
            if (target.role == JmtNode.Role.SOURCE) {
                throw connection.fault("a connection leads into the source '" + target.name + "'");
            }
            if (!targets.contains(target)) {
                targets.add(target);
            }
        }
    }

    static JmtNode node(Map<String, JmtNode> nodes, XmlElement element, String attribute) {
        JmtNode node = nodes.get(element.attribute(attribute));
        if (node == null) {
            throw element.fault(Words.unknown("node", element.attribute(attribute), nodes.keySet()));
        }
        return node;
    }

    private void write(JmtLaws laws) {
        Map<JmtNode, Map<String, Double>> visitors = new HashMap<>();
        classes.stream()
                .flatMap(found -> found.stops.keySet().stream())
                .filter(state -> state.node().isStation())
                .forEach(state -> visitors.computeIfAbsent(state.node(), key -> new LinkedHashMap<>())
                        .put(state.customerClass(), priority(state.customerClass())));
        for (JmtNode node : nodes.values()) {
            Map<String, Double> seen = visitors.get(node);
            if (seen != null) {
                stations.put(node, new JmtStation(node, seen));
            } else if (node.isStation()) {
                model.warn("station '" + node.name + "' was left out, since nobody spends time there");
            }
        }
        sim.all("blockingRegion").forEach(this::region);
        sim.all("preload").stream()
                .flatMap(preload -> preload.all("stationPopulations").stream())
                .forEach(this::preload);
        stations.forEach((node, station) -> model.station(node.name, station.settings(model), "", node.element.place));
        for (JmtClass found : classes) {
            checkEntries(found);
            checkTasks(found);
            ClassSection customers = model.customers(found.name);
            rank(found, customers, laws);
            found.write(customers, laws, model);
        }
        stations.forEach(this::checkFeeder);
    }

    private double priority(String customerClass) {
        return priorities.getOrDefault(customerClass, 0.0);
    }

    private JmtStation station(JmtRoutes.State state) {
        return Objects.requireNonNull(stations.get(state.node()));
    }

    /** Writes priorities and weights. A priority that is the same all the way is written once, for the class. */
    private void rank(JmtClass found, ClassSection customers, JmtLaws laws) {
        Map<JmtRoutes.State, Long> ranks = new LinkedHashMap<>();
        for (JmtRoutes.State state : atStations(found.stops.keySet().stream())) {
            JmtStation station = station(state);
            station.rank(state.customerClass(), priorities, laws).ifPresent(rank -> ranks.put(state, rank));
            station.weight(state.customerClass())
                    .ifPresent(weight -> customers.keys(
                            found.step(state),
                            FlowMap.of("weight", JmtLaws.number(weight)),
                            state.node().element.place));
        }
        if (Set.copyOf(ranks.values()).size() == 1) {
            customers.set("priority", ranks.values().iterator().next().toString());
        } else {
            ranks.forEach((state, rank) -> customers.keys(
                    found.step(state), FlowMap.of("priority", rank.toString()), state.node().element.place));
        }
    }

    private static List<JmtRoutes.State> atStations(Stream<JmtRoutes.State> stops) {
        return stops.filter(state -> state.node().isStation()).toList();
    }

    /** In JMT a customer whose task is dropped waits at the join for ever, and blocked tasks hold up the fork. */
    private void checkTasks(JmtClass found) {
        for (JmtRoutes.State task : atStations(found.stops.keySet().stream().filter(found::isTask))) {
            if (station(task).isFinite()) {
                throw task.node()
                        .element
                        .cannotExpress("a finite queue between a fork and its join"
                                + task.node().where());
            }
        }
    }

    /** A model file turns away an arrival from outside who finds a station full, whereas JMT would block the source. */
    private void checkEntries(JmtClass found) {
        found.sources.values().stream()
                .flatMap(onward -> onward.shares().keySet().stream())
                .filter(entry -> entry.node().isStation() && station(entry).blocks())
                .findFirst()
                .ifPresent(entry -> {
                    throw entry.node()
                            .element
                            .cannotExpress(
                                    "BAS blocking of a source" + entry.node().where());
                });
    }

    /** In JMT the blocked customers would wait at the node that takes no time, and free the server before it. */
    private void checkFeeder(JmtNode node, JmtStation station) {
        Optional<JmtNode> timeless = routes.passedBefore(node)
                .or(() -> classes.stream()
                        .flatMap(found -> found.stops.entrySet().stream())
                        .filter(stop -> stop.getValue().shares().keySet().stream()
                                .anyMatch(to -> to.node().equals(node)))
                        .map(stop -> stop.getKey().node())
                        .filter(feeder -> !feeder.isStation())
                        .findFirst());
        timeless.filter(feeder -> station.blocks()).ifPresent(feeder -> {
            throw node.element.cannotExpress("BAS blocking" + node.where() + " of customers who wait at '" + feeder.name
                    + "', which takes no time");
        });
    }

    private void preload(XmlElement placed) {
        JmtNode node = node(nodes, placed, "stationName");
        for (XmlElement population : placed.all("classPopulation")) {
            if (population.number(population.attribute("population")) > 0) {
                classes.stream()
                        .filter(found -> found.name.equals(population.attribute("refClass")))
                        .forEach(found -> {
                            found.checkPreload(node, population);
                            if (!found.sources.isEmpty()) {
                                model.warn("the open customers present at time 0" + node.where()
                                        + " were left out; they do not change the long run");
                            }
                        });
            }
        }
    }

    /** A region is a capacity if it has one station, one limit for all who come there, and drops those beyond it. */
    private void region(XmlElement region) {
        List<XmlElement> limits = region.children.stream()
                .filter(child -> child.tag.endsWith("Constraint") && limit(child) >= 0)
                .toList();
        if (limits.isEmpty()) {
            return;
        }
        List<XmlElement> members = region.all("regionNode");
        JmtStation station = members.size() == 1 ? stations.get(node(nodes, members.get(0), "nodeName")) : null;
        if (station == null || !isCapacity(region, limits, station.visitors())) {
            throw region.cannotExpress("the finite capacity region '" + region.optional("name")
                    + "'; only a region of one station, with one limit, that drops customers can be imported");
        }
        limits.stream()
                .filter(limit -> applies(limit, station.visitors()))
                .forEach(limit -> station.limit((int) limit(limit), region));
    }

    private static boolean isCapacity(XmlElement region, List<XmlElement> limits, Set<String> visitors) {
        return limits.stream()
                        .filter(limit -> applies(limit, visitors))
                        .allMatch(limit -> limit.tag.equals("globalConstraint")
                                || (limit.tag.equals("classConstraint") && visitors.size() == 1))
                && visitors.stream()
                        .allMatch(name -> region.all("dropRules").stream()
                                .anyMatch(rule -> rule.optional("jobClass").equals(name)
                                        && rule.optional("dropThisClass").equals("true")))
                && region.all("classWeight").stream()
                        .allMatch(weight -> weight.number(weight.attribute("weight")) == 1);
    }

    private static boolean applies(XmlElement limit, Set<String> visitors) {
        return limit.optional("jobClass").isEmpty() || visitors.contains(limit.optional("jobClass"));
    }

    /** Returns a constraint's limit: -1 if it sets none, and 0 for a kind that is not known, so that it is refused. */
    private static double limit(XmlElement constraint) {
        return Stream.of(
                        "maxJobs",
                        "maxMemory",
                        "maxJobsPerClass",
                        "maxMemoryPerClass",
                        "maxJobsPerGroup",
                        "maxMemoryPerGroup")
                .map(constraint::optional)
                .filter(text -> !text.isEmpty())
                .mapToDouble(constraint::number)
                .findFirst()
                .orElse(0);
    }
}
