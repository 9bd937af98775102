package orthant.jobs.format;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import orthant.jobs.yaml.Node;

/** A map in a file whose keys are fixed, such as a station. */
public final class Part implements Form {
    private final String name;
    private final List<Key<?>> keys;
    private final List<String> names;
    private final boolean whole;
    private final BiConsumer<Node, Node> overrideCheck;

    private Part(String name, List<Key<?>> keys, boolean whole, BiConsumer<Node, Node> overrideCheck) {
        this.name = name;
        this.keys = List.copyOf(keys);
        this.names = keys.stream().map(Key::name).toList();
        this.whole = whole;
        this.overrideCheck = overrideCheck;
    }

    /** The name is that of the part's definition in the schema; without one it is described where it is used. */
    static Part of(String name, Key<?>... keys) {
        return new Part(name, List.of(keys), false, (base, over) -> {});
    }

    static Part of(String name, List<? extends Field<?, ?>> fields) {
        return of(name, fields.stream().map(Field::key).toArray(Key<?>[]::new));
    }

    /** Returns a part with this one's keys and some more. */
    Part extended(String other, List<Key<?>> more) {
        return new Part(other, Stream.concat(keys.stream(), more.stream()).toList(), whole, overrideCheck);
    }

    /** Returns a part that an override replaces, because its keys mean something only together, as a law's do. */
    Part whole() {
        return new Part(name, keys, true, overrideCheck);
    }

    /** Returns a part whose overrides must first pass a check, which gets the value below and the one above. */
    Part checkingOverrides(BiConsumer<Node, Node> check) {
        return new Part(name, keys, whole, check);
    }

    String name() {
        return name;
    }

    List<Key<?>> keys() {
        return keys;
    }

    public List<String> names() {
        return names;
    }

    /** Returns the node, having checked that it has no other keys. */
    public Node check(Node node) {
        return node.only(names);
    }

    boolean isWhole() {
        return whole;
    }

    @Override
    public Node merge(Node base, Node over) {
        if (whole) {
            return over;
        }
        Node kept = base;
        if (base instanceof Node.Entries && over instanceof Node.Entries) {
            overrideCheck.accept(base, over);
            kept = base.without(keys.stream()
                    .filter(key -> key.isIn(over))
                    .flatMap(key -> key.replaces().stream())
                    .toArray(String[]::new));
        }
        return Form.byEntry(
                kept,
                over,
                key -> names.contains(key)
                        ? keys.get(names.indexOf(key)).shape().form()
                        : new Form.Open());
    }
}
