package orthant.jobs.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.yaml.Node;

/** Something that a study says should hold of its results. */
public sealed interface Expectation {
    String name();

    /** A query that should find nothing. */
    record NoRows(String name, Node query) implements Expectation {}

    /** A target that every scenario of a model should meet, by the one method or by each that gives the estimate. */
    record Meets(
            String name,
            String model,
            Target target,
            @Nullable String method) implements Expectation {}

    /** Reads a study's expectations. */
    static List<Expectation> of(Study study) {
        Map<String, Expectation> found = new LinkedHashMap<>();
        for (Design design : study.designs()) {
            for (Node node : design.root().find("expect").map(Node::oneOrMore).orElse(List.of())) {
                Expectation expectation =
                        read(node, design, study.designs().size() > 1 ? " (" + design.name() + ")" : "");
                found.putIfAbsent(
                        expectation instanceof NoRows rows ? rows.query().text() : expectation.toString(), expectation);
            }
        }
        return List.copyOf(found.values());
    }

    private static Expectation read(Node node, Design design, String suffix) {
        Optional<String> name = node.find("name").map(Node::text);
        if (node.has("no_rows")) {
            Node query = node.only(List.of("name", "no_rows")).get("no_rows");
            return new NoRows(name.orElse(query.text()), query);
        }
        Scenario own = design.own();
        Target target = Target.read(StudyFormat.EXPECTATION.check(node).without("name", "method"), own);
        target.outputsKey().ifPresent(key -> {
            List<Double> listed = key.equals("times")
                    ? own.outputs().times()
                    : key.equals("levels")
                            ? own.outputs().levels()
                            : own.outputs().quantiles();
            if (!listed.contains(target.point())) {
                throw node.get("point").fault(node.get("point").text() + " must also be listed in outputs." + key);
            }
        });
        List<String> labels = design.methods().stream().map(MethodEntry::label).toList();
        Optional<Node> method = node.find("method");
        if (method.isPresent() && !labels.contains(method.get().text())) {
            throw method.get().fault(Words.unknown("method", method.get().text(), labels));
        }
        return new Meets(
                name.orElse(target.describe()) + suffix,
                design.name(),
                target,
                method.map(Node::text).orElse(null));
    }
}
