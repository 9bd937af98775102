package orthant.jobs.study;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.expression.Expression;
import orthant.jobs.expression.Quantity;
import orthant.jobs.expression.Unit;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.format.Values;
import orthant.jobs.yaml.Node;

/** One model of a study, with its parameters, the values to vary and the methods to use. */
public final class Design implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final Node root;
    private final List<Axis> axes;
    private final List<MethodEntry> methods;
    private final List<String> warnings;
    private final @Nullable Unit timeUnit;
    private final Map<String, Double> timePowers = new HashMap<>();
    private transient volatile @Nullable Map<String, Expression> parsed;
    private transient volatile @Nullable Forecast forecast;
    private transient volatile @Nullable List<String> notes;

    Design(String name, Node root, List<Axis> axes, List<MethodEntry> methods, List<String> warnings) {
        this.name = name;
        this.warnings = List.copyOf(warnings);
        this.root = root;
        this.axes = List.copyOf(axes);
        this.methods = List.copyOf(methods);
        this.timeUnit = root.find("time_unit")
                .map(node -> Unit.named(node.text())
                        .orElseThrow(() -> node.fault(
                                Words.unknown("unit", node.text(), List.of("ms", "s", "min", "h", "day", "week")))))
                .orElse(null);
        Values own = values(Map.of());
        root.entriesOf("parameters")
                .forEach((key, node) ->
                        timePowers.put(key, node.build(() -> own.parameter(key)).timePower()));
    }

    /** Returns the model's name. */
    public String name() {
        return name;
    }

    /** Returns the document, merged with those that it takes its model from. */
    public Node root() {
        return root;
    }

    public List<MethodEntry> methods() {
        return methods;
    }

    public List<Axis> axes() {
        return axes;
    }

    public Optional<Unit> timeUnit() {
        return Optional.ofNullable(timeUnit);
    }

    /** Returns the notes that the document itself adds to each of its outcomes. */
    public List<String> notes() {
        List<String> found = notes;
        if (found == null) {
            found = Stream.concat(warnings.stream(), UnusedParameters.notes(root).stream())
                    .toList();
            notes = found;
        }
        return found;
    }

    public Design withAxes(List<Axis> others) {
        return new Design(name, root, others, methods, warnings);
    }

    public Design withMethods(List<MethodEntry> others) {
        return new Design(name, root, axes, others, warnings);
    }

    /** Returns this design with another document, such as one with other outputs. */
    public Design withRoot(Node other) {
        return new Design(name, other, axes, methods, warnings);
    }

    /** Returns the number of scenarios, as a double because a careless grid can overflow a long. */
    public double size() {
        return axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    }

    /** Returns the parameters with some fixed, and the rest as the file defines them. */
    public Values values(Map<String, Double> fixed) {
        Map<String, Expression> cache = parsed;
        if (cache == null) {
            cache = new ConcurrentHashMap<>();
            parsed = cache;
        }
        Map<String, Quantity> quantities = new HashMap<>();
        fixed.forEach((key, value) -> quantities.put(key, new Quantity(value, timePowers.getOrDefault(key, 0.0))));
        return new Values(root.entriesOf("parameters"), timeUnit, forecast(), cache, quantities);
    }

    private @Nullable Forecast forecast() {
        Forecast found = forecast;
        if (found == null) {
            found = Forecast.in(root);
            forecast = found;
        }
        return found;
    }

    /** Returns the scenario at the parameters' own values. */
    public Scenario own() {
        return at(Map.of());
    }

    /** Returns the scenario with some parameters fixed. */
    public Scenario at(Map<String, Double> fixed) {
        return new Scenario(this, values(fixed));
    }

    /** Returns the labels of a scenario, by its number, less those that are empty. */
    Map<String, String> labels(long index) {
        Map<String, String> labels = new HashMap<>();
        long rest = index;
        for (int a = axes.size() - 1; a >= 0; a--) {
            int row = (int) (rest % axes.get(a).size());
            rest /= axes.get(a).size();
            axes.get(a).labels().forEach((label, cells) -> labels.put(label, cells.get(row)));
        }
        labels.values().removeIf(String::isEmpty);
        return labels;
    }

    /** Returns a scenario by its number, from 0. The last axis varies fastest. */
    public Scenario scenario(long index) {
        Map<String, Double> fixed = new HashMap<>();
        long rest = index;
        for (int a = axes.size() - 1; a >= 0; a--) {
            Axis axis = axes.get(a);
            double[] row = axis.row((int) (rest % axis.size()));
            rest /= axis.size();
            for (int p = 0; p < row.length; p++) {
                if (!Double.isNaN(row[p])) {
                    fixed.put(axis.parameters().get(p), row[p]);
                }
            }
        }
        return at(fixed);
    }
}
