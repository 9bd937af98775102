package orthant.jobs.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
import orthant.engine.text.Words;
import orthant.jobs.expression.Expression;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.format.Includes;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Decoding;
import orthant.jobs.io.Sheet;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;
import orthant.jobs.yaml.YamlReader;

/** Turns a document into a study, and checks everything that can be checked at the parameters' own values. */
final class StudyReader {
    private static final int MOST_WARNINGS = 3;

    private final Map<String, Node> settings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final AxisReader axes;
    private final IntervalsReader intervals;

    StudyReader(List<String> given, @Nullable String table, @Nullable Sheet scenarios) {
        axes = new AxisReader(scenarios);
        intervals = new IntervalsReader(table);
        for (String setting : given) {
            int equals = setting.indexOf('=');
            if (equals <= 0) {
                throw new BadInput("--set needs NAME=VALUE, but has '" + setting + "'");
            }
            settings.put(
                    Decoding.plain(setting.substring(0, equals)).strip(),
                    new Node.Text(
                            Place.of("--set " + setting, 0),
                            setting.substring(equals + 1).strip()));
        }
    }

    Study read(String file) {
        return read(file, YamlReader.read(file, this::warn));
    }

    private void warn(String warning) {
        if (warnings.size() < MOST_WARNINGS && !warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    Study read(String file, Node document) {
        List<Design> designs = new Includes(intervals::writtenOut, this::warn)
                .expand(file, document).stream()
                        .map(model -> design(model.name(), model.root()))
                        .toList();
        Study study = new Study(Includes.name(file, document), designs);
        settings.forEach((name, value) -> {
            if (!study.parameters().contains(name)) {
                throw value.fault(Words.unknown("parameter", name, study.parameters()));
            }
        });
        Expectation.of(study);
        return study;
    }

    private Design design(String name, Node root) {
        checkParameterNames(root);
        List<MethodEntry> methods = root.find("methods")
                .map(MethodEntry::read)
                .orElseGet(() -> List.of(MethodEntry.plain(Methods.DEFAULT, root.place())));
        Design design = new Design(name, root, List.of(), methods, warnings);
        for (Map.Entry<String, Node> setting : settings.entrySet()) {
            if (root.entriesOf("parameters").containsKey(setting.getKey())) {
                design = set(design, setting.getKey(), setting.getValue());
            }
        }
        Scenario own = design.own();
        methods.forEach(own::request);
        return design.withAxes(axes.read(design.root(), own.values(), settings.keySet()));
    }

    /** A setting may use the parameter's value in the file, as demand=demand*1.1 does, so it is worked out first. */
    private static Design set(Design design, String parameter, Node value) {
        Values before = design.values(Map.of());
        String text = Words.exactly(before.valueFor(parameter, value));
        double timePower = before.parameter(parameter).timePower();
        if (timePower != 0) {
            text += " * (1 " + design.timeUnit().orElseThrow() + ") ^ " + Words.exactly(timePower);
        }
        return design.withRoot(design.root()
                .with(
                        "parameters",
                        design.root().get("parameters").with(parameter, new Node.Text(value.place(), text))));
    }

    private static void checkParameterNames(Node root) {
        Map<String, String> folded = new HashMap<>();
        Forecast forecast = Forecast.in(root);
        root.entriesOf("parameters").forEach((name, node) -> {
            if (!Expression.isName(name)) {
                throw node.fault("'" + name
                        + "' cannot name a parameter: use letters, digits and _, and do not start with a digit");
            }
            if (forecast != null && forecast.has(name)) {
                throw node.fault("'" + name + "' is also a column of the table of intervals; rename one of them");
            }
            String twin = folded.put(name.toLowerCase(Locale.ROOT), name);
            if (twin != null) {
                throw node.fault(
                        "'" + name + "' and '" + twin + "' differ only in letter case, which SQL cannot tell apart");
            }
        });
    }
}
