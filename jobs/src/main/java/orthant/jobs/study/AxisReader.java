package orthant.jobs.study;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import orthant.jobs.format.Ranges;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Encoding;
import orthant.jobs.io.Inputs;
import orthant.jobs.yaml.Node;

/** Reads the three ways in which a document lists scenarios: scenarios, sample and vary. */
final class AxisReader {
    private final Map<String, ScenarioTable> tables = new HashMap<>();

    /** Returns the axes. A parameter that is fixed from the command line is not varied. */
    List<Axis> read(Node root, Values own, Set<String> fixed) {
        List<Axis> axes = new ArrayList<>();
        Set<String> declared = root.entriesOf("parameters").keySet();
        root.find("scenarios").ifPresent(node -> {
            boolean bare = !(node instanceof Node.Entries);
            String file = Inputs.beside(
                    node.place().file(),
                    (bare ? node : StudyFormat.TABLE.check(node).get("file")).text());
            Charset charset =
                    bare ? null : node.find("encoding").map(AxisReader::charset).orElse(null);
            add(
                    axes,
                    node,
                    tables.computeIfAbsent(
                                    file + charset + declared, key -> new ScenarioTable(file, charset, declared, own))
                            .without(fixed));
        });
        root.find("sample").ifPresent(node -> add(axes, node, Sample.read(node, own, fixed)));
        root.entriesOf("vary").forEach((name, node) -> {
            node.build(() -> own.parameter(name));
            List<Double> values = Ranges.list(node, own, value -> own.valueFor(name, value), Ranges.MOST_VALUES);
            if (values.isEmpty()) {
                throw node.fault("list at least one value");
            }
            add(
                    axes,
                    node,
                    fixed.contains(name)
                            ? Optional.empty()
                            : Optional.of(Axis.of(
                                    List.of(name),
                                    values.stream().mapToDouble(value -> value).toArray())));
        });
        return axes;
    }

    private static Charset charset(Node name) {
        try {
            return Encoding.named(name.text());
        } catch (BadInput unknown) {
            throw name.fault(unknown.problem());
        }
    }

    private static void add(List<Axis> axes, Node node, Optional<Axis> added) {
        added.ifPresent(axis -> {
            axes.stream()
                    .flatMap(earlier -> earlier.parameters().stream())
                    .filter(axis.parameters()::contains)
                    .findFirst()
                    .ifPresent(name -> {
                        throw node.fault("'" + name + "' gets values from more than one of scenarios, sample and vary");
                    });
            axes.add(axis);
        });
    }
}
