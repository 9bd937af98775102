package orthant.jobs.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.Decoding;
import orthant.jobs.io.Inputs;

/** Parses one YAML or JSON document into nodes, within limits on its size, its nesting and what its aliases expand to. */
public final class YamlReader {
    public static final int MOST_MEGABYTES = 16;
    static final int MOST_DEPTH = 40;
    static final int MOST_VALUES = 2_000_000;

    private static final String QUOTE_STAR = "a value that starts with * needs quotes around it";

    /** A named value, with what it adds to the size and the depth of the file wherever it is used. */
    private record Anchor(Node node, long size, int height) {}

    private final String file;
    private final Iterator<Event> events;
    private final Map<String, Anchor> anchors = new HashMap<>();
    private long values;
    private int deepest;

    private YamlReader(String file, String text) {
        this.file = file;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 16)
                .build();
        this.events = new Parse(settings).parseString(text).iterator();
    }

    public static Node read(String file) {
        return read(file, warning -> {});
    }

    /** Reads a file, and warns if its encoding is a guess. */
    public static Node read(String file, Consumer<String> warnings) {
        return parse(file, Inputs.text(file, MOST_MEGABYTES, warnings));
    }

    public static Node parse(String file, String given) {
        // JSON may be indented with tabs, which YAML forbids. Tabs after a line's indent mean only a space in both.
        String bare = unfenced(given);
        String text = bare.stripLeading().startsWith("{")
                ? bare.replace('\t', ' ')
                : bare.replaceAll("(?<=\\S)([ ]{0,200})\\t+", "$1 ");
        try {
            return new YamlReader(file, text).document();
        } catch (MarkedYamlEngineException syntax) {
            int line = syntax.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            String source = text.lines().skip(line - 1L).findFirst().orElse("");
            String opened = syntax.getContextMark()
                    .filter(mark -> mark.getLine() + 1 != line)
                    .map(mark -> " (" + syntax.getContext() + " that starts on line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw new BadInput(
                    file, line, "not valid YAML or JSON: " + syntax.getProblem() + opened + hint(source, text));
        } catch (ReaderException character) {
            int at = Math.max(0, text.indexOf(character.getCodePoint()));
            throw new BadInput(
                    file,
                    text.substring(0, at).chars().filter(c -> c == '\n').count() + 1,
                    String.format(
                            Locale.ROOT, "the control character U+%04X is not allowed", character.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException other) {
            throw new BadInput(file, 0, "not valid YAML or JSON: " + Causes.describe(other));
        }
    }

    /** Empties the lines of a code fence that was copied along with the text. */
    private static String unfenced(String text) {
        return text.stripLeading().startsWith("```") ? text.replaceAll("(?m)^```\\w* *$", "") : text;
    }

    private static String hint(String line, String text) {
        if (text.lines().map(String::stripLeading).anyMatch(any -> any.startsWith("//") || any.startsWith("/*"))) {
            return "; a comment starts with #, not with // or /*";
        }

        if (line.matches("\\s*\\t.*")) {
            return "; indent with spaces, not tabs";
        }
        if (line.matches("(?s).*[:,\\[-]\\s*\\*.*")) {
            return "; " + QUOTE_STAR;
        }
        return line.matches("(?s).*[\u201c\u201d\u2018\u2019].*") ? "; use straight quotes, not curly ones" : "";
    }

    private Node document() {
        Node root = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                Node next = node(event, Place.of(file, line(event)), 0);
                if (root != null && !next.isEmpty()) {
                    throw next.fault("a second document starts here, but a file holds one");
                }
                root = next.isEmpty() ? root : next;
            }
        }
        if (root == null) {
            throw new BadInput(file, 0, "the file is empty");
        }
        return root;
    }

    private Node node(Event event, Place place, int depth) {
        reach(depth, place);
        if (event instanceof AliasEvent alias) {
            Anchor known = anchors.get(alias.getAlias().getValue());
            if (known == null) {
                throw place.fault("'*" + alias.getAlias().getValue() + "' names no anchor; " + QUOTE_STAR);
            }
            count(known.size(), place);
            reach(depth + known.height(), place);
            return known.node();
        }
        long before = values;
        int deepestBefore = deepest;
        deepest = depth;
        count(1, place);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Text(place, Decoding.plain(scalar.getValue()).strip());
        } else {
            node = event instanceof MappingStartEvent ? entries(place, depth) : items(place, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(
                        anchor -> anchors.put(anchor.getValue(), new Anchor(node, values - before, deepest - depth)));
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node items(Place place, int depth) {
        List<Node> items = new ArrayList<>();
        StringBuilder spacing = new StringBuilder();
        int end = 0;
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            items.add(node(event, new Place(file, line(event), place, "[" + (items.size() + 1) + "]"), depth + 1));
            spacing.append(event.getStartMark().map(Mark::getIndex).orElse(0) == end + 1 ? ',' : ' ');
            end = event.getEndMark().map(Mark::getIndex).orElse(0);
        }
        checkDecimalCommas(items, spacing.toString());
        return new Node.Items(place, items);
    }

    /** YAML reads [0,15, 0,25] as four numbers. The spacing, a character before each item, gives it away. */
    private static void checkDecimalCommas(List<Node> items, String spacing) {
        if (items.size() >= 4
                && spacing.substring(1).equals(", ".repeat(items.size() / 2).strip())
                && items.stream()
                        .allMatch(item ->
                                item instanceof Node.Text text && text.value().matches("-?\\d+"))) {
            throw items.get(0)
                    .fault(
                            "'" + items.get(0).text() + "," + items.get(1).text()
                                    + "' looks like one number; write it with a decimal point, or put a space after every comma");
        }
    }

    private Node entries(Place place, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        Map<String, Node> merged = new LinkedHashMap<>();
        Node last = null;
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            String key = node(event, new Place(file, line(event), place.outer(), place.key()), depth + 1)
                    .text();
            Place inner = new Place(file, line(event), place, key);
            Node value = node(events.next(), inner, depth + 1);
            if (value.isEmpty()
                    && last instanceof Node.Text before
                    && before.place().line() == inner.line()) {
                checkComma(before, key);
            }
            if (key.equals("<<") && event instanceof ScalarEvent scalar && scalar.isPlain()) {
                value.oneOrMore().forEach(source -> source.entries().forEach(merged::putIfAbsent));
            } else {
                Node twin = entries.put(key, value);
                if (twin != null) {
                    throw inner.fault("'" + key + "' is given twice; the first is on line "
                            + twin.place().line());
                }
            }
            last = value;
        }
        merged.putAll(entries);
        return new Node.Entries(place, merged);
    }

    /** Inside braces a comma ends a value, so the rest of that value turns up as a key with none. */
    private static void checkComma(Node.Text before, String rest) {
        if (before.value().lastIndexOf('(') > before.value().lastIndexOf(')') || rest.endsWith(")")) {
            throw before.fault("'" + before.value() + ", " + rest + "' holds a comma, so it needs quotes around it");
        }
        if (before.value().matches(".*\\d") && rest.matches("\\d.*")) {
            throw before.fault("'" + before.value() + "," + rest
                    + "' holds a comma; write numbers with a decimal point and no separators");
        }
    }

    private void reach(int depth, Place place) {
        if (depth > MOST_DEPTH) {
            throw new BadInput(file, place.line(), "values are nested deeper than the limit of " + MOST_DEPTH);
        }
        deepest = Math.max(deepest, depth);
    }

    private void count(long more, Place place) {
        values += more;
        if (values > MOST_VALUES) {
            throw new BadInput(
                    file,
                    place.line(),
                    "with its aliases expanded, the file passes the limit of " + Words.count(MOST_VALUES, "value"));
        }
    }

    private static int line(Event event) {
        return event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }
}
