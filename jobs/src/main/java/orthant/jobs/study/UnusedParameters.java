package orthant.jobs.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import orthant.engine.text.Findings;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.yaml.Node;

/** Finds the parameters that nothing in a document mentions, so that setting or varying them changes nothing. */
final class UnusedParameters {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

    private final Map<String, Node> unmentioned;
    private final Deque<Node> unread = new ArrayDeque<>();

    private UnusedParameters(Node root) {
        unmentioned = new LinkedHashMap<>(root.entriesOf("parameters"));
        unread.add(root.without("parameters", "name"));
    }

    /** Returns a note if there are any. The cells of a table of scenarios may mention more, so with one there is none. */
    static List<String> notes(Node root) {
        UnusedParameters search = new UnusedParameters(root);
        while (!search.unread.isEmpty() && !search.unmentioned.isEmpty()) {
            search.read(search.unread.pop());
        }
        Findings findings = new Findings();
        if (!root.has("scenarios")) {
            search.unmentioned.forEach((name, definition) -> {
                if (isMeant(root, name, definition)) {
                    findings.add("parameter %s has no effect, because nothing in the file uses it", "'" + name + "'");
                }
            });
        }
        Forecast forecast = Forecast.in(root);
        if (forecast != null && !forecast.isUsed()) {
            findings.add(
                    "%s has no effect, because no rate, mean or servers uses a column of it", "the table of intervals");
        }
        return findings.sentences();
    }

    /** A file cannot remove a parameter of the model that it builds on, so that counts only if it is varied or set. */
    private static boolean isMeant(Node root, String name, Node definition) {
        String file = definition.place().file();
        return file.equals(root.place().file())
                || file.startsWith("--set")
                || root.entriesOf("vary").containsKey(name)
                || root.find("sample")
                        .filter(sample -> sample.entriesOf("ranges").containsKey(name))
                        .isPresent();
    }

    private void read(Node node) {
        if (node instanceof Node.Text text) {
            mention(text.value());
        } else if (node instanceof Node.Items list) {
            unread.addAll(list.values());
        } else {
            unread.addAll(node.entries().values());
            // The sizes of a batch are the only keys that are expressions.
            if (node.place().key().equals("batch")) {
                node.entries().keySet().forEach(this::mention);
            }
        }
    }

    private void mention(String text) {
        for (Matcher name = NAME.matcher(text); name.find(); ) {
            Node definition = unmentioned.remove(name.group());
            if (definition != null) {
                unread.add(definition);
            }
        }
    }
}
