package orthant.jobs.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import orthant.jobs.yaml.Node;

/** A kind of value: its form in a file, how it is read into a V, and how a V is spelled for hashing. */
record Shape<V>(Form form, BiFunction<Node, Values, V> reader, BiConsumer<V, Spelling> speller) {
    /** Any number may be an expression, and so a string. */
    private static final Form NUMERIC = new Form.Scalar(List.of("number", "string"));

    static final Shape<Double> NUMBER = numeric((node, values) -> values.number(node));
    static final Shape<Double> TIME = numeric((node, values) -> values.time(node));
    static final Shape<Double> RATE = numeric((node, values) -> values.rate(node));
    static final Shape<Double> ANY_UNIT = numeric((node, values) -> values.any(node));
    static final Shape<Integer> WHOLE = numeric((node, values) -> values.whole(node));
    static final Shape<List<List<Double>>> MATRIX = ANY_UNIT.list().list();

    /** YAML would take the names 1 and no for other types. */
    static final Shape<String> NAME = new Shape<>(
            new Form.Scalar(List.of("string", "number", "boolean")),
            (node, values) -> node.text(),
            (name, text) -> text.word(name));

    static final Shape<String> TEXT = NAME.writtenAs(new Form.Scalar(List.of("string")));
    static final Shape<Boolean> FLAG = new Shape<>(
            new Form.Word(List.of("true", "false", "yes", "no")),
            (node, values) -> node.flag(),
            (on, text) -> text.flag(on));

    static <V extends Number> Shape<V> numeric(BiFunction<Node, Values, V> reader) {
        return new Shape<>(NUMERIC, reader, (number, text) -> text.number(number.doubleValue()));
    }

    static Shape<String> word(String... words) {
        List<String> all = List.of(words);
        return new Shape<>(new Form.Word(all), (node, values) -> node.word(all), (word, text) -> text.word(word));
    }

    /** One of an enum's constants, in lower case. Ids spell the constant's name, so it may never be renamed. */
    static <E extends Enum<E>> Shape<E> word(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return new Shape<>(
                new Form.Word(words),
                (node, values) -> constants.get(words.indexOf(node.word(words))),
                (constant, text) -> text.word(constant.name()));
    }

    /** A map with fixed keys that makes one value of the model. The maker's objections point at their keys. */
    static <V> Shape<V> of(String name, List<Field<V, ?>> fields, BiFunction<Node, Values, V> maker) {
        Part part = Part.of(name, fields);
        return new Shape<>(
                part,
                (node, values) -> part.check(node).build(() -> maker.apply(node, values)),
                (value, text) -> Field.spellAll(fields, value, text));
    }

    /** A value that is handed over as it is written, to a reader that needs more than the value itself. */
    static Shape<Node> written(Form form) {
        return new Shape<>(form, (node, values) -> node, (node, text) -> {
            throw new IllegalStateException(
                    "a value as it is written has no spelling: " + node.place().path());
        });
    }

    V read(Node node, Values values) {
        return reader.apply(node, values);
    }

    void spell(V value, Spelling text) {
        speller.accept(value, text);
    }

    Shape<V> writtenAs(Form other) {
        return new Shape<>(other, reader, speller);
    }

    Shape<List<V>> list() {
        return listed(new Form.ListOf(form), Node::items);
    }

    /** A list, or a single value in place of a list of one. */
    Shape<List<V>> oneOrMore() {
        return listed(new Form.AnyOf(List.of(new Form.ListOf(form), form), false), Node::oneOrMore);
    }

    private Shape<List<V>> listed(Form listForm, Function<Node, List<Node>> items) {
        return new Shape<>(
                listForm,
                (node, values) -> items.apply(node).stream()
                        .map(item -> read(item, values))
                        .toList(),
                (list, text) -> {
                    text.number(list.size());
                    list.forEach(item -> spell(item, text));
                });
    }

    /** A map from the user's names, read in the file's order and spelled in the names'. */
    Shape<Map<String, V>> byName() {
        return new Shape<>(
                new Form.MapOf(form),
                (node, values) -> {
                    Map<String, V> read = new LinkedHashMap<>();
                    node.entries().forEach((name, value) -> read.put(name, read(value, values)));
                    return read;
                },
                (map, text) -> {
                    text.number(map.size());
                    new TreeMap<>(map).forEach((name, value) -> spell(value, text.word(name)));
                });
    }
}
