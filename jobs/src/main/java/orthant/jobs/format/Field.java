package orthant.jobs.format;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import orthant.jobs.yaml.Node;

/** A key, and how a part O of the model spells its value in the text that scenario ids hash. */
record Field<O, V>(Key<V> key, BiConsumer<O, Spelling> speller) {
    /** A field that also knows how to put its value into a B, which is the part under construction. */
    record Settable<B, O, V>(Field<O, V> field, BiFunction<B, V, B> setter) {
        /** Sets the value if the node has the key. */
        B read(B built, Node node, Values values) {
            return field.key().isIn(node) ? setter.apply(built, field.key().get(node, values)) : built;
        }
    }

    <B> Settable<B, O, V> setBy(BiFunction<B, V, B> setter) {
        return new Settable<>(this, setter);
    }

    static <B, O> List<Field<O, ?>> of(List<Settable<B, O, ?>> settables) {
        return settables.stream().<Field<O, ?>>map(Settable::field).toList();
    }

    /** Applies each key that the node has, in the order of their declarations. */
    static <B, O> B readAll(List<Settable<B, O, ?>> settables, B start, Node node, Values values) {
        B built = start;
        for (Settable<B, O, ?> settable : settables) {
            built = settable.read(built, node, values);
        }
        return built;
    }

    static <O> void spellAll(List<Field<O, ?>> fields, O owner, Spelling text) {
        for (Field<O, ?> field : fields) {
            field.speller().accept(owner, text);
        }
    }
}
