package orthant.jobs.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import orthant.jobs.format.Ranges;
import orthant.jobs.format.Values;
import orthant.jobs.io.Sheet;
import orthant.jobs.yaml.Node;

/** Reads the three ways in which a document lists scenarios: scenarios, sample and vary. */
final class AxisReader {
    private final Map<String, ScenarioTable> tables = new HashMap<>();
    private final @Nullable Sheet given;

    /** Takes the rows, if there are any, that stand in place of a document's table. */
    AxisReader(@Nullable Sheet given) {
        this.given = given;
    }

    /** Returns the axes. A parameter that is fixed from the command line is not varied. */
    List<Axis> read(Node root, Values own, Set<String> fixed) {
        List<Axis> axes = new ArrayList<>();
        Set<String> declared = root.entriesOf("parameters").keySet();
        Optional<Node> reference = root.find("scenarios");
        if (given != null || reference.isPresent()) {
            TableFile table =
                    given == null ? TableFile.of(reference.orElseThrow()) : new TableFile("the given scenarios", null);
            add(
                    axes,
                    reference.orElse(root),
                    tables.computeIfAbsent(
                                    table.toString() + declared, key -> new ScenarioTable(table, given, declared, own))
                            .without(fixed));
        }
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
