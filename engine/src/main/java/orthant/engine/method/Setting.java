package orthant.engine.method;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The value of a method's option as it was written, before the method says what type it wants. */
public sealed interface Setting {
    /** A word or a number. The number is null when the text cannot be read as one. */
    record Scalar(String text, @Nullable Double number) implements Setting {}

    /** A list of values. */
    record Sequence(List<Setting> items) implements Setting {}

    /** Values by name. */
    record Group(Map<String, Setting> entries) implements Setting {}

    /** Converts a number, a boolean, a text, or lists and maps of these. */
    static Setting of(Object value) {
        if (value instanceof Setting setting) {
            return setting;
        }
        if (value instanceof List<?> items) {
            return new Sequence(items.stream().map(Setting::of).toList());
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Setting> entries = new TreeMap<>();
            map.forEach((key, item) -> entries.put(key.toString(), of(item)));
            return new Group(entries);
        }
        return new Scalar(value.toString(), value instanceof Number number ? number.doubleValue() : null);
    }
}
