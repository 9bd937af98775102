package orthant.jobs.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import orthant.jobs.yaml.Node;

/** Reads the ways in which a document lists scenarios. */
final class AxisReader {
    /** Returns the axes. A parameter that is fixed from the command line is not varied. */
    List<Axis> read(Node root, Values own, Set<String> fixed) {
        List<Axis> axes = new ArrayList<>();
        root.entriesOf("vary").forEach((name, node) -> {
            node.build(() -> own.parameter(name));
            List<Double> values = Ranges.list(node, own, value -> own.valueFor(name, value), Ranges.MOST_VALUES);
            if (values.isEmpty()) {
                throw node.fault("list at least one value");
            }
            if (!fixed.contains(name)) {
                axes.add(Axis.of(
                        List.of(name),
                        values.stream().mapToDouble(value -> value).toArray()));
            }
        });
        return axes;
    }
}
