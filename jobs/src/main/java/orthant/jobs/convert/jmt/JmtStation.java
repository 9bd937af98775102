package orthant.jobs.convert.jmt;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import orthant.engine.model.Station;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** Converts the queue and the servers of a station, as they act on the classes that come there. */
final class JmtStation {
    private static final Map<String, String> DISCIPLINES = Map.of(
            "TailStrategy",
            "fifo",
            "FCFSPRStrategy",
            "fifo",
            "TailStrategyPriority",
            "priority",
            "FCFSPRStrategyPriority",
            "preemptive");

    /** The orders that pay no heed to priorities. Those by the mean time of each class become priorities. */
    private static final Map<String, String> OTHER_ORDERS = Map.of(
            "HeadStrategy", "lifo",
            "RandStrategy", "random",
            "SJFStrategy", "shortest",
            "LJFStrategy", "longest",
            "SEPTStrategy", "priority",
            "LEPTStrategy", "priority");

    private final JmtNode node;
    private final Set<String> visitors;
    private final String discipline;
    private int capacity;
    private boolean blocks;

    /** Takes the priority of each class that visits. */
    JmtStation(JmtNode node, Map<String, Double> priorities) {
        this.node = node;
        this.visitors = priorities.keySet();
        boolean ranked = Set.copyOf(priorities.values()).size() > 1;
        this.discipline = node.role == JmtNode.Role.DELAY ? "fifo" : discipline(ranked);
        XmlElement size = node.first(node.input(), "Integer");
        capacity = size.number() < 0 ? Station.UNLIMITED : (int) size.number();
        node.input().forEach(this::checkQueue);
        node.middle().forEach(parameter -> checkServer(parameter, ranked));
        if (capacity != Station.UNLIMITED) {
            XmlElement rules = node.first(node.input(), "String");
            String rule = common(rules, XmlElement::value, "rule for a full queue");
            if (!rule.equals("drop") && !rule.equals("BAS blocking")) {
                throw rules.cannotExpress("the rule '" + rule + "' for a full queue" + node.where());
            }
            blocks = !rule.equals("drop");
        }
    }

    /** Returns a class's place in the order of service, from 1, if there is one. In JMT the larger priority goes first. */
    OptionalLong rank(String customerClass, Map<String, Double> priorities, JmtLaws laws) {
        if (!discipline.equals("priority") && !discipline.equals("preemptive")) {
            return OptionalLong.empty();
        }
        String strategy = strategy();
        boolean byMean = strategy.contains("EPT");
        ToDoubleFunction<String> urgency = name -> byMean
                ? (strategy.startsWith("SEPT") ? -1 : 1) * laws.mean(node.time(name), node.where(name))
                : priorities.getOrDefault(name, 0.0);
        double own = urgency.applyAsDouble(customerClass);
        return OptionalLong.of(1
                + (byMean ? visitors : priorities.keySet())
                        .stream()
                                .mapToDouble(urgency)
                                .distinct()
                                .filter(other -> other > own)
                                .count());
    }

    /** Returns a class's weight under discriminatory sharing. */
    OptionalDouble weight(String customerClass) {
        boolean weighted = node.role == JmtNode.Role.SHARED_SERVER
                && node.middle().stream()
                        .filter(parameter -> parameter.kind().equals("PSStrategy"))
                        .anyMatch(array -> common(array, XmlElement::kind, "kind of sharing")
                                .startsWith("DPS"));
        return weighted
                ? OptionalDouble.of(node.entry(node.first(node.middle(), "Double"), customerClass)
                        .number())
                : OptionalDouble.empty();
    }

    boolean isFinite() {
        return capacity != Station.UNLIMITED;
    }

    boolean blocks() {
        return blocks;
    }

    /** Takes in a region around this station alone, which turns customers away above so many. */
    void limit(int most, XmlElement region) {
        if (blocks) {
            throw region.cannotExpress("a finite capacity region together with blocking" + node.where());
        }
        capacity = Math.min(capacity, most);
    }

    Set<String> visitors() {
        return visitors;
    }

    private double servers() {
        return node.role == JmtNode.Role.DELAY
                ? Double.POSITIVE_INFINITY
                : node.first(node.middle(), "Integer").number();
    }

    /** JMT allows more servers than places. Those beyond the places never work, so they are left out. */
    FlowMap settings(ModelFile model) {
        double servers = capacity == Station.UNLIMITED ? servers() : Math.min(servers(), capacity);
        if (servers < servers() && node.role != JmtNode.Role.DELAY) {
            model.warn(
                    "only " + JmtLaws.number(servers) + " of the " + JmtLaws.number(servers()) + " servers"
                            + node.where()
                            + " can work at once, as it has no more places; the model has those, so its utilization is higher than JMT's");
        }
        FlowMap settings =
                FlowMap.of("servers", servers == Double.POSITIVE_INFINITY ? "infinite" : JmtLaws.number(servers));
        if (!discipline.equals("fifo")) {
            settings = settings.with("discipline", discipline);
        }
        if (capacity != Station.UNLIMITED) {
            settings = settings.with("capacity", Integer.toString(capacity));
        }
        return blocks ? settings.with("when_full", "block") : settings;
    }

    /** Returns the element that gives a class's patience, if it has any. */
    static Optional<XmlElement> reneging(JmtNode node, String customerClass) {
        return node.input().stream()
                .filter(parameter -> parameter.kind().equals("Impatience"))
                .flatMap(array -> array.forClass(customerClass).stream())
                .filter(entry -> !entry.parts().isEmpty() && !JmtLaws.isAbsent(entry))
                .findFirst();
    }

    private String discipline(boolean ranked) {
        XmlElement array = node.first(node.input(), "QueuePutStrategy");
        String strategy = strategy();
        String other = OTHER_ORDERS.get(ranked ? strategy : strategy.replaceAll("Priority$", ""));
        if (other != null && node.role == JmtNode.Role.SERVER) {
            return other;
        }
        String order = DISCIPLINES.get(strategy);
        if (order == null || (node.role == JmtNode.Role.SHARED_SERVER && ranked && !order.equals("fifo"))) {
            throw array.cannotExpress("service in the order of " + strategy + node.where());
        }
        return node.role == JmtNode.Role.SHARED_SERVER ? "sharing" : ranked ? order : "fifo";
    }

    private String strategy() {
        return common(node.first(node.input(), "QueuePutStrategy"), XmlElement::kind, "order of service");
    }

    private String common(XmlElement array, Function<XmlElement, String> reading, String what) {
        List<String> found = visitors.stream()
                .map(name -> reading.apply(node.entry(array, name)))
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw array.cannotExpress(
                    "a different " + what + " for each class" + node.where() + ": " + String.join(", ", found));
        }
        return found.get(0);
    }

    /** The times in a queue's list are those between retrials, which count only under the retrial rule. */
    private void checkQueue(XmlElement parameter) {
        if (!List.of("Integer", "String", "FCFSstrategy", "QueuePutStrategy", "Impatience", "ServiceStrategy")
                .contains(parameter.kind())) {
            throw parameter.cannotExpress(parameter.kind() + node.where());
        }
        if (parameter.kind().equals("Integer") && !parameter.equals(node.first(node.input(), "Integer"))) {
            checkRunning(parameter);
        }
    }

    /** A second number limits how many are served at once. Some versions put it in the queue, and some in the server. */
    private void checkRunning(XmlElement limit) {
        double most = node.role == JmtNode.Role.SERVER ? Math.min(servers(), capacity) : capacity;
        if (limit.number() >= 0 && limit.number() < most) {
            throw limit.cannotExpress("a limit of " + limit.value() + " on those served at once ('"
                    + limit.optional("name") + "')" + node.where());
        }
    }

    /** JMT's engine goes by the types of server, and its editor shows the station's own number. */
    private void checkTypes(XmlElement counts) {
        if (counts.parts().size() > 1) {
            throw counts.cannotExpress("several types of server" + node.where());
        }
        if (counts.part(0).number() != servers()) {
            throw counts.fault(
                    "'" + node.name + "' has " + JmtLaws.number(servers()) + " as its number of servers, but "
                            + counts.part(0).value() + " in '" + counts.optional("name") + "'; make the two agree");
        }
    }

    /** Whatever a later JMT adds is refused, unless it is known to change nothing. */
    private void checkServer(XmlElement parameter, boolean ranked) {
        List<XmlElement> byClass = visitors.stream()
                .flatMap(name -> parameter.forClass(name).stream())
                .toList();
        if (parameter.kind().equals("Integer") && byClass.isEmpty()) {
            if (!parameter.parts().isEmpty()) {
                checkTypes(parameter);
            } else if (!parameter.equals(node.first(node.middle(), "Integer"))) {
                checkRunning(parameter);
            }
            return;
        }
        boolean harmless = switch (parameter.kind()) {
            case "Integer" -> byClass.stream().allMatch(entry -> entry.number() == 1);
            // At a shared server, this says whether priorities count.
            case "Boolean" -> parameter.value().equals("false") || (node.role == JmtNode.Role.SHARED_SERVER && !ranked);
            case "SetupTimes" -> parameter.part(0).value().equals("false");
            case "ServiceStrategy" -> parameter.equals(node.times()) || isIdle(parameter);
            case "PSStrategy" ->
                byClass.stream()
                        .map(entry -> ranked ? entry.kind() : entry.kind().replaceAll("Priority$", ""))
                        .allMatch(kind -> kind.equals("EPSStrategy") || (kind.equals("DPSStrategy") && servers() == 1));
            case "QueuePutStrategy" ->
                byClass.stream()
                        .allMatch(entry -> DISCIPLINES.containsKey(entry.kind())
                                || entry.kind().equals(strategy()));
            case "Object" -> isIdle(parameter);
            case "String", "Double", "NoVacationStrategy" -> true;
            default -> false;
        };
        if (!harmless) {
            String detail = byClass.stream()
                    .map(entry -> entry.value().isEmpty() ? entry.kind() : entry.value())
                    .distinct()
                    .collect(Collectors.joining(", "));
            throw parameter.cannotExpress("the setting '" + parameter.optional("name") + "'"
                    + (detail.isEmpty() ? "" : " (" + detail + ")") + node.where());
        }
    }

    /** Tells whether an array, such as of setup times or of which server takes whom, holds only zero times and true. */
    private static boolean isIdle(XmlElement parameter) {
        if (parameter.optional("array").equals("true")) {
            return parameter.parts().stream().allMatch(JmtStation::isIdle);
        }
        return parameter.value().equals("true") || JmtLaws.isAbsent(parameter) || JmtLaws.isZero(parameter);
    }
}
