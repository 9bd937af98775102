package orthant.jobs.yaml;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;

/** A value of a YAML or JSON file, with its place. Every scalar is text until a reader asks for more. */
public sealed interface Node extends Serializable {
    Place place();

    /** A word, a number or an expression. The text is empty where a key has no value. */
    record Text(Place place, String value) implements Node {}

    /** A list. */
    record Items(Place place, List<Node> values) implements Node {}

    /** A map, in the file's order. */
    record Entries(Place place, Map<String, Node> values) implements Node {}

    default BadInput fault(String problem) {
        return place().fault(problem);
    }

    default boolean isEmpty() {
        return this instanceof Text text && text.value().isEmpty();
    }

    default String text() {
        if (this instanceof Text text && !isEmpty()) {
            return text.value();
        }
        throw expected("a single value");
    }

    default List<Node> items() {
        if (this instanceof Items items) {
            return items.values();
        }
        throw expected("a list, such as [a, b]");
    }

    /** Returns a list's items, or a single value as a list of one. */
    default List<Node> oneOrMore() {
        return this instanceof Items items ? items.values() : List.of(this);
    }

    default List<String> texts() {
        return items().stream().map(Node::text).toList();
    }

    /** Returns a map's entries. A key with no value, or with null, counts as an empty map. */
    default Map<String, Node> entries() {
        if (this instanceof Entries entries) {
            return entries.values();
        }
        if (isEmpty() || (this instanceof Text text && List.of("null", "~").contains(text.value()))) {
            return Map.of();
        }
        throw expected("a map, such as {name: value}");
    }

    default boolean flag() {
        return word(List.of("true", "false", "yes", "no")).matches("true|yes");
    }

    /** Returns one of some lower-case words, however it was capitalised. */
    default String word(List<String> words) {
        String word = text().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw fault(Words.unknown("value", text(), words));
        }
        return word;
    }

    /** Returns this map, having checked that it has none of some keys that other tools use, each with its advice. */
    default Node advising(Map<String, String> foreign) {
        entries().forEach((key, value) -> {
            if (foreign.containsKey(key)) {
                throw value.fault("unknown key '" + key + "'; " + foreign.get(key));
            }
        });
        return this;
    }

    /** Returns this map, having checked that it has no keys but these. */
    default Node only(List<String> known) {
        entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.fault(Words.unknown("key", key, known) + (value.isEmpty() ? hint(key) : ""));
            }
        });
        return this;
    }

    default boolean has(String key) {
        return entries().containsKey(key);
    }

    default Optional<Node> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    default Node get(String key) {
        return find(key).orElseThrow(() -> fault("'" + key + "' is missing"));
    }

    /** Returns the entries of the map under a key, or none if the key is absent. */
    default Map<String, Node> entriesOf(String key) {
        return find(key).map(Node::entries).orElse(Map.of());
    }

    /** Returns a copy of this map with one entry set. */
    default Node with(String key, Node value) {
        Map<String, Node> copy = new LinkedHashMap<>(entries());
        copy.put(key, value);
        return new Entries(place(), copy);
    }

    /** Returns a copy of this map without some keys. */
    default Node without(String... keys) {
        Map<String, Node> copy = new LinkedHashMap<>(entries());
        Stream.of(keys).forEach(copy::remove);
        return new Entries(place(), copy);
    }

    /** Builds something of the engine's from this node, and points the engine's objection at the line it concerns. */
    default <T> T build(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (ModelException illegal) {
            Node at = this;
            for (String key : illegal.path()) {
                Node inner = at instanceof Entries map ? map.values().get(key) : null;
                if (at instanceof Items list
                        && key.matches("\\d{1,9}")
                        && Integer.parseInt(key) < list.values().size()) {
                    inner = list.values().get(Integer.parseInt(key));
                }
                if (inner == null) {
                    break;
                }
                at = inner;
            }
            throw at.fault(illegal.problem());
        }
    }

    private BadInput expected(String what) {
        String found =
                this instanceof Text text ? "'" + text.value() + "'" : this instanceof Items ? "a list" : "a map";
        return fault("expected " + what + ", but found " + (isEmpty() ? "nothing" : found));
    }

    private static String hint(String key) {
        return key.contains(":")
                ? " (a colon needs a space after it)"
                : " (if it is the rest of the value before it, put quotes around that value: it holds a comma)";
    }
}
