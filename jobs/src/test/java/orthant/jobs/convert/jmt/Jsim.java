package orthant.jobs.convert.jmt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes small models in JMT's format. Parameters all have one name, since JMT binds them by position. */
final class Jsim {
    private static final String STRATEGIES = "jmt.engine.NetStrategies.";

    private final List<String> classes = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    static String part(String path, String... inside) {
        return "<subParameter classPath='" + path + "' name='x'>" + String.join("", inside) + "</subParameter>";
    }

    static String value(Object value) {
        return part("java.lang." + value.getClass().getSimpleName(), "<value>" + value + "</value>");
    }

    static String distribution(String family, double... parameters) {
        return part("jmt.engine.random." + family)
                + part(
                        "jmt.engine.random." + family + "Par",
                        DoubleStream.of(parameters).mapToObj(Jsim::value).toArray(String[]::new));
    }

    static String law(String family, double... parameters) {
        return strategy("ServiceTimeStrategy", distribution(family, parameters));
    }

    static String rate(double rate) {
        return law("Exponential", rate);
    }

    static String strategy(String name, String... inside) {
        return part(STRATEGIES + name, inside);
    }

    static String shares(String first, double share, String second) {
        return strategy(
                "EmpiricalStrategy",
                part(
                        "EmpiricalEntry",
                        part("EmpiricalEntry", value(first), value(share)),
                        part("EmpiricalEntry", value(second), value(1 - share))));
    }

    /** Returns an array with an entry for each class; the last one given stands for the rest. */
    String array(String path, String... entries) {
        return "<parameter array='true' classPath='" + path + "' name='x'>" + byClass(entries) + "</parameter>";
    }

    String byClass(String... entries) {
        return IntStream.range(0, classes.size())
                .mapToObj(c -> "<refClass>" + classes.get(c) + "</refClass>" + entries[Math.min(c, entries.length - 1)])
                .collect(Collectors.joining());
    }

    Jsim open(String name, int priority) {
        classes.add(name);
        return line("<userClass name='" + name + "' priority='" + priority + "' referenceSource='in' type='open'/>");
    }

    Jsim closed(String name, int customers, String reference) {
        classes.add(name);
        return line("<userClass name='" + name + "' customers='" + customers + "' referenceSource='" + reference
                + "' type='closed'/>");
    }

    /** Adds the source "in" and the sink "out". */
    Jsim ends(String... gaps) {
        node(
                "in",
                section("RandomSource", array("ServiceStrategy", gaps)) + section("ServiceTunnel", ""),
                strategy("RandomStrategy"));
        return line("<node name='out'>" + section("JobSink", "") + "</node>");
    }

    Jsim station(String name, String kind, int servers, String... times) {
        return node(
                name,
                queue()
                        + section(
                                kind, (kind.equals("Delay") ? "" : scalar(servers)) + array("ServiceStrategy", times)),
                strategy("RandomStrategy"));
    }

    Jsim junction(String name, String middle, String... routing) {
        return node(name, queue() + middle, routing);
    }

    /** Adds a fork that sends so many tasks on every connection, unless it has a strategy. */
    Jsim fork(String name, int tasks, String strategy) {
        String simple =
                "<parameter classPath='java.lang.Boolean'><value>" + strategy.isEmpty() + "</value></parameter>";
        return line("<node name='" + name + "'>" + queue() + section("ServiceTunnel", "")
                + section("Fork", scalar(tasks) + scalar(-1) + simple + array("ForkStrategy", strategy)) + "</node>");
    }

    Jsim join(String name, String strategy) {
        return node(
                name,
                section("Join", array("JoinStrategy", strategy)) + section("ServiceTunnel", ""),
                strategy("RandomStrategy"));
    }

    Jsim path(String... nodes) {
        IntStream.range(1, nodes.length)
                .forEach(i -> line("<connection source='" + nodes[i - 1] + "' target='" + nodes[i] + "'/>"));
        return this;
    }

    Jsim line(String xml) {
        lines.add(xml);
        return this;
    }

    static String section(String kind, String inside) {
        return "<section className='" + kind + "'>" + inside + "</section>";
    }

    private static String scalar(int value) {
        return "<parameter classPath='java.lang.Integer' name='x'><value>" + value + "</value></parameter>";
    }

    private String queue() {
        return section(
                "Queue",
                scalar(-1) + array("java.lang.String", value("drop")) + "<parameter classPath='FCFSstrategy'/>"
                        + array("QueuePutStrategy", strategy("TailStrategy")) + "<!--queue-->");
    }

    private Jsim node(String name, String sections, String... routing) {
        return line("<node name='" + name + "'>" + sections + section("Router", array("RoutingStrategy", routing))
                + "</node>");
    }

    String xml() {
        return "<sim>\n" + String.join("\n", lines) + "\n</sim>";
    }
}
