package orthant.jobs.format;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.jobs.yaml.Node;

/**
 * The one declaration of a key of the file format.
 *
 * @param meaning a sentence for editors, through the schema
 * @param replaces the keys that vanish from a model when a file that builds on it gives this one
 */
record Key<V>(String name, String meaning, Shape<V> shape, boolean required, List<String> replaces) {
    static <V> Key<V> of(String name, Shape<V> shape, String meaning) {
        return new Key<>(name, meaning, shape, false, List.of());
    }

    static <V> Key<V> required(String name, Shape<V> shape, String meaning) {
        return new Key<>(name, meaning, shape, true, List.of());
    }

    Key<V> replacing(String... others) {
        return new Key<>(name, meaning, shape, required, List.of(others));
    }

    boolean isIn(Node owner) {
        return owner.has(name);
    }

    /** Returns the value as it is written, to point a fault at. */
    Node at(Node owner) {
        return owner.get(name);
    }

    V get(Node owner, Values values) {
        return shape.read(at(owner), values);
    }

    Optional<V> find(Node owner, Values values) {
        return owner.find(name).map(node -> shape.read(node, values));
    }

    /** Says where the model holds the key's value, which is null when the key is absent and then leaves ids alone. */
    <O> Field<O, V> heldIn(Function<O, @Nullable V> getter) {
        return heldIn(getter, null);
    }

    /** Says where the model holds the key's value. At its default it leaves ids alone. */
    <O> Field<O, V> heldIn(Function<O, @Nullable V> getter, @Nullable V byDefault) {
        return spelledBy((O owner, Spelling text) -> {
            V value = getter.apply(owner);
            if (value != null && !value.equals(byDefault)) {
                shape.spell(value, text.word(name));
            }
        });
    }

    /**
     * As {@link #heldIn}, for a value that is spelled always and without its name. That is for a key as old as its
     * part: adding one later would change every id.
     */
    <O> Field<O, V> alwaysHeldIn(Function<O, V> getter) {
        return spelledBy((O owner, Spelling text) -> shape.spell(getter.apply(owner), text));
    }

    /** For a key that the model holds in another form than the file does, such as a step's name as its index. */
    <O> Field<O, V> spelledBy(BiConsumer<O, Spelling> speller) {
        return new Field<>(this, speller);
    }

    /** For a key that leaves its trace only in other parts of the model, as routing does in the branches. */
    <O> Field<O, V> resolved() {
        return new Field<>(this, (owner, text) -> {});
    }
}
