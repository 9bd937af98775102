package orthant.jobs.format;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import orthant.engine.text.Words;
import orthant.jobs.expression.Unit;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Inputs;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** Follows {@code model:} to other files, and lays a document's own keys over theirs. */
public final class Includes {
    /** A whole document, and the name of the model in it. */
    public record Merged(String name, Node root) {}

    private record Found(String name, String path, Node root) {}

    static final int MOST_MODELS = 20_000;
    private static final int DEEPEST = 10;

    private final UnaryOperator<Node> withTable;
    private final Consumer<String> warnings;
    private int files;

    /** Takes the way to write out a merged document's table of intervals, and a listener for doubts about files. */
    public Includes(UnaryOperator<Node> withTable, Consumer<String> warnings) {
        this.warnings = warnings;
        this.withTable = withTable;
    }

    public static String name(String file, Node document) {
        return document.find("name").map(Node::text).orElse(Inputs.stem(file));
    }

    /** Returns the models of a document. Those that would share a name get their paths as names. */
    public List<Merged> expand(String file, Node document) {
        List<Found> all = expand(file, document, 0);
        Map<String, Long> uses = all.stream().collect(Collectors.groupingBy(Found::name, Collectors.counting()));
        String folder = Inputs.beside(file, "");
        return all.stream()
                .map(model -> {
                    String path =
                            model.path().startsWith(folder) ? model.path().substring(folder.length()) : model.path();
                    return new Merged(
                            uses.getOrDefault(model.name(), 0L) > 1 ? path : model.name(),
                            withTable.apply(model.root()));
                })
                .toList();
    }

    private List<Found> expand(String file, Node document, int depth) {
        if (!(document instanceof Node.Entries)) {
            throw document.fault("a model is a map with keys such as stations and arrivals, but this file holds "
                    + (document instanceof Node.Items ? "a list" : "only text"));
        }
        StudyFormat.TOP.check(document);
        if (!document.has("model")) {
            return List.of(new Found(name(file, document), file, document));
        }
        if (depth >= DEEPEST) {
            throw document.get("model")
                    .fault("files take their model from each other in a circle, or more than " + DEEPEST + " deep");
        }
        List<Found> models = new ArrayList<>();
        references(file, document.get("model")).forEach((other, reference) -> {
            if (++files > MOST_MODELS) {
                throw reference.fault("a study may read at most " + Words.count(MOST_MODELS, "model file"));
            }
            List<Found> bases = expand(other, read(other, reference), depth + 1);
            for (Found base : bases) {
                Node merged = StudyFormat.TOP.merge(base.root(), document.without("model"));
                checkTimeUnit(base.root(), merged, file);
                models.add(new Found(base.name(), bases.size() == 1 ? other : other + ":" + base.path(), merged));
            }
        });
        return models;
    }

    /** Returns each file once, with the reference that names it. A wildcard does not match the file that it is in. */
    private static Map<String, Node> references(String file, Node model) {
        Map<String, Node> references = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (Node reference : model.oneOrMore()) {
            List<String> found = Inputs.matching(file, reference.text());
            boolean literal = found.equals(List.of(Inputs.beside(file, reference.text())));
            List<String> others = found.stream()
                    .filter(other -> literal || !identity(other).equals(identity(file)))
                    .toList();
            if (others.isEmpty()) {
                throw reference.fault("no file matches '" + Inputs.beside(file, reference.text()) + "'");
            }
            others.stream()
                    .filter(other -> seen.add(identity(other)))
                    .forEach(other -> references.put(other, reference));
        }
        if (references.isEmpty()) {
            throw model.fault("the list names no file");
        }
        return references;
    }

    private static String identity(String file) {
        try {
            return Inputs.isUri(file)
                    ? file
                    : Path.of(file).toAbsolutePath().normalize().toString();
        } catch (InvalidPathException reportedWhenOpened) {
            return file;
        }
    }

    /** Another time_unit would silently turn the model's 20 minutes into 20 hours, unless they carry their unit. */
    private void checkTimeUnit(Node base, Node merged, String file) {
        Optional<Unit> before = base.find("time_unit").flatMap(node -> Unit.named(node.text()));
        Optional<Unit> after = merged.find("time_unit").flatMap(node -> Unit.named(node.text()));
        if (before.isEmpty() || after.isEmpty() || before.equals(after)) {
            return;
        }
        Values values = new Values(
                merged.entriesOf("parameters"),
                after.get(),
                Forecast.in(withTable.apply(merged)),
                new HashMap<>(),
                Map.of());
        values.onUnitless(node -> {
            if (!node.place().file().equals(file)) {
                throw node.fault("'" + node.text() + "' has no unit, and " + file + " changes time_unit from "
                        + before.get().abbreviation() + " to " + after.get().abbreviation()
                        + "; give it a unit, or keep one time_unit");
            }
        });
        ModelReader reader = new ModelReader(values);
        reader.outputs(merged);
        reader.model(merged);
    }

    private Node read(String file, Node reference) {
        String text;
        try {
            text = Inputs.text(file, YamlReader.MOST_MEGABYTES, warnings);
        } catch (BadInput unreadable) {
            throw reference.fault(file + ": " + unreadable.problem());
        }
        return YamlReader.parse(file, text);
    }
}
