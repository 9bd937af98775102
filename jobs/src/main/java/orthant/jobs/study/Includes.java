package orthant.jobs.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Inputs;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** Follows {@code model:} to other files, and lays a document's own keys over theirs. */
final class Includes {
    /** A whole document, and the name of the model in it. */
    record Merged(String name, Node root) {}

    static final int MOST_MODELS = 20_000;
    private static final int DEEPEST = 10;

    private int files;

    static String name(String file, Node document) {
        return document.find("name").map(Node::text).orElse(Inputs.stem(file));
    }

    List<Merged> expand(String file, Node document) {
        return expand(file, document, 0);
    }

    private List<Merged> expand(String file, Node document, int depth) {
        if (!(document instanceof Node.Entries)) {
            throw document.fault("a model is a map with keys such as stations and arrivals, but this file holds "
                    + (document instanceof Node.Items ? "a list" : "only text"));
        }
        document.only(Keys.TOP);
        if (!document.has("model")) {
            return List.of(new Merged(name(file, document), document));
        }
        List<Merged> models = new ArrayList<>();
        for (Node reference : document.get("model").oneOrMore()) {
            if (depth >= DEEPEST) {
                throw reference.fault(
                        "files take their model from each other in a circle, or more than " + DEEPEST + " deep");
            }
            List<String> found = Inputs.matching(file, reference.text());
            for (String other : found) {
                if (found.size() > 1 && other.equals(file)) {
                    continue;
                }
                if (++files > MOST_MODELS) {
                    throw reference.fault("a study may read at most " + Words.count(MOST_MODELS, "model file"));
                }
                for (Merged base : expand(other, read(other, reference), depth + 1)) {
                    models.add(new Merged(base.name(), merge(base.root(), document.without("model"), "")));
                }
            }
            if (found.isEmpty()) {
                throw reference.fault("no file matches '" + Inputs.beside(file, reference.text()) + "'");
            }
        }
        if (models.isEmpty()) {
            throw document.get("model").fault("the list names no file");
        }
        return models;
    }

    private static Node read(String file, Node reference) {
        String text;
        try {
            text = Inputs.text(file, YamlReader.MOST_MEGABYTES);
        } catch (BadInput unreadable) {
            throw reference.fault(file + ": " + unreadable.problem());
        }
        return YamlReader.parse(file, text);
    }

    /** The path is the keys so far, with * for each name that is the user's own. */
    private static Node merge(Node base, Node over, String path) {
        boolean law = path.matches(".*/\\*/(service|patience|gap|batch|breakdowns/(up|repair)|service_if_next/\\*)");
        if (law || !(base instanceof Node.Entries) || !(over instanceof Node.Entries)) {
            return over;
        }
        Node kept = base;
        if (path.endsWith("/arrivals/*") && (over.has("gap") || over.has("rate"))) {
            kept = over.has("gap") ? base.without("rate", "scv") : withoutGap(base, over);
        } else if (path.equals("/stations/*") && (over.has("servers") || over.has("shifts"))) {
            kept = base.without("servers", "shifts");
        }
        boolean usersNames = path.matches(
                "/(classes|stations)|(/classes/\\*)?/(steps|arrivals|routing|routing/\\*|steps/\\*/service_if_next)");
        Map<String, Node> merged = new LinkedHashMap<>(kept.entries());
        over.entries()
                .forEach((key, value) ->
                        merged.merge(key, value, (a, b) -> merge(a, b, path + "/" + (usersNames ? "*" : key))));
        return new Node.Entries(over.place(), merged);
    }

    private static Node withoutGap(Node base, Node over) {
        if (base.find("gap")
                        .filter(gap ->
                                !(gap instanceof Node.Entries) || gap.entries().size() > 1)
                        .isPresent()
                && !over.has("scv")) {
            throw over.get("rate")
                    .fault(
                            "the model gives these arrivals a gap law, whose shape a bare rate would drop; give a gap, or an scv too");
        }
        return base.without("gap");
    }
}
