package orthant.jobs.convert.jmt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A node of a JMT model. It has no type of its own: its three sections say what it is. */
final class JmtNode {
    enum Role {
        SOURCE,
        SINK,
        JUNCTION,
        SWITCH,
        FORK,
        JOIN,
        DELAY,
        SERVER,
        SHARED_SERVER
    }

    final XmlElement element;
    final String name;
    final Role role;
    final List<JmtNode> targets = new ArrayList<>();
    private final List<XmlElement> sections;

    JmtNode(XmlElement element) {
        this.element = element;
        this.name = element.attribute("name");
        this.sections = element.all("section");
        List<String> kinds =
                sections.stream().map(section -> section.attribute("className")).toList();
        this.role = switch (String.join(" ", kinds)) {
            case "RandomSource ServiceTunnel Router" -> Role.SOURCE;
            case "JobSink" -> Role.SINK;
            case "Queue ServiceTunnel Router", "Queue LogTunnel Router" -> Role.JUNCTION;
            case "Queue ClassSwitch Router" -> Role.SWITCH;
            case "Queue ServiceTunnel Fork" -> Role.FORK;
            case "Join ServiceTunnel Router" -> Role.JOIN;
            case "Queue Delay Router" -> Role.DELAY;
            case "Queue Server Router", "Queue PreemptiveServer Router" -> Role.SERVER;
            case "Queue PSServer Router" -> Role.SHARED_SERVER;
            default ->
                throw element.cannotExpress("node '" + name + "', which is made of "
                        + (kinds.isEmpty() ? "no sections" : String.join(", ", kinds)));
        };
    }

    boolean isStation() {
        return role == Role.DELAY || role == Role.SERVER || role == Role.SHARED_SERVER;
    }

    /** Tells whether customers can change class here, by a matrix or by their routing. */
    boolean switches() {
        return role == Role.SWITCH
                || sections.stream()
                        .flatMap(section -> section.all("parameter").stream())
                        .flatMap(array -> array.parts().stream())
                        .anyMatch(entry -> entry.kind().equals("ClassSwitchStrategy"));
    }

    /** Returns the parameters of the section that takes customers in. */
    List<XmlElement> input() {
        return sections.get(0).all("parameter");
    }

    /** Returns the parameters of the section that serves, with those that newer files wrap in a map. */
    List<XmlElement> middle() {
        return sections.get(1).all("parameter").stream()
                .flatMap(parameter ->
                        parameter.kind().equals("HashMap") ? parameter.parts().stream() : Stream.of(parameter))
                .toList();
    }

    /** Returns the parameters of the section that sends customers on. */
    List<XmlElement> output() {
        return sections.get(2).all("parameter");
    }

    /** Returns a node that this one is connected to. */
    JmtNode target(String wanted, XmlElement namedAt) {
        return targets.stream()
                .filter(node -> node.name.equals(wanted))
                .findFirst()
                .orElseThrow(
                        () -> namedAt.fault("'" + name + "' routes to '" + wanted + "', but has no connection to it"));
    }

    /** Returns the times of service, or at a source those between arrivals, for all classes. */
    XmlElement times() {
        return first(role == Role.SOURCE ? input() : middle(), "ServiceStrategy");
    }

    XmlElement time(String customerClass) {
        if (isStation() && times().all("refClass").isEmpty() && !times().parts().isEmpty()) {
            throw times().cannotExpress("service times that depend on the type of server" + where());
        }
        return entry(times(), customerClass);
    }

    XmlElement routing(String customerClass) {
        return entry(first(output(), "RoutingStrategy"), customerClass);
    }

    /** Finds a parameter by its Java class, since the lists have grown from version to version. */
    XmlElement first(List<XmlElement> parameters, String kind) {
        return parameters.stream()
                .filter(parameter -> parameter.kind().equals(kind))
                .findFirst()
                .orElseThrow(() -> element.fault("node '" + name + "' has no " + kind + " parameter"));
    }

    XmlElement entry(XmlElement array, String customerClass) {
        return array.forClass(customerClass)
                .orElseThrow(() -> array.fault(array.kind() + " has no entry" + where(customerClass)));
    }

    String where() {
        return " at '" + name + "'";
    }

    String where(String customerClass) {
        return " for class '" + customerClass + "'" + where();
    }
}
