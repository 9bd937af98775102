package orthant.jobs.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.expression.Unit;
import orthant.jobs.study.Design;
import orthant.jobs.yaml.Node;

/** Finds the unit to show a parameter in: the one that the file wrote it with, or else the one that its use implies. */
final class ParameterUnits {
    private ParameterUnits() {}

    static Map<String, ReportData.Measure> of(Design design) {
        Map<String, ReportData.Measure> measures = new LinkedHashMap<>();
        design.timeUnit()
                .ifPresent(unit -> design.root()
                        .entriesOf("parameters")
                        .forEach((name, declared) ->
                                measures.compute(name, (key, none) -> measure(design, unit, name, declared))));
        return measures;
    }

    private static ReportData.@Nullable Measure measure(Design design, Unit model, String parameter, Node declared) {
        double power = design.values(Map.of()).parameter(parameter).timePower();
        Optional<Unit> written = power == 0
                ? Optional.empty()
                : Unit.named(declared.text().strip().replaceFirst("(?s).*[^A-Za-z]", ""));
        if (power == 0) {
            power = isValueOf("rate", design.root(), parameter)
                    ? -1
                    : isValueOf("mean", design.root(), parameter) ? 1 : 0;
        }
        Unit shown = written.orElse(model);
        return Math.abs(power) == 1
                ? new ReportData.Measure(
                        (power < 0 ? "/" : " ") + shown.abbreviation(),
                        Math.pow(model.seconds() / shown.seconds(), power))
                : null;
    }

    /** Tells whether the parameter stands alone after a key, anywhere in the document. */
    private static boolean isValueOf(String key, Node node, String parameter) {
        if (node instanceof Node.Entries map
                && map.values().get(key) instanceof Node.Text text
                && text.value().equals(parameter)) {
            return true;
        }
        Stream<Node> children = node instanceof Node.Entries map
                ? map.values().values().stream()
                : node instanceof Node.Items list ? list.values().stream() : Stream.empty();
        return children.anyMatch(child -> isValueOf(key, child, parameter));
    }
}
