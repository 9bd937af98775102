package orthant.engine.method;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An option that a method takes.
 *
 * @param fallback the value when none is given, as it would be written; null if the option then has none
 * @param least the smallest number allowed; minus infinity where the value is no number
 * @param most the largest number allowed; infinity where the value is no number
 * @param words the values of a {@link Type#WORD}
 */
public record Option(String name, Type type, @Nullable String fallback, double least, double most, List<String> words) {
    /** What kind of value an option takes. */
    public enum Type {
        NUMBER,
        WHOLE,
        FLAG,
        WORD,
        TEXT,
        NUMBERS,
        TEXTS,
        TEXT_LISTS,
        /** A map of further options. */
        GROUP,
        /** A word, or a map of further options. */
        WORD_OR_GROUP
    }

    public Option {
        words = List.copyOf(words);
    }

    static Option of(String name, Type type, @Nullable String fallback, List<String> words) {
        return new Option(name, type, fallback, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, words);
    }

    static Option within(String name, Type type, @Nullable String fallback, double least, double most) {
        return new Option(name, type, fallback, least, most, List.of());
    }
}
