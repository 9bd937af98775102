package orthant.jobs.io;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Writes JSON. Spark's own Jackson would silently replace ours, so this small writer stands in. */
public final class Json {
    private Json() {}

    /** Writes null, numbers, booleans, texts, lists, maps and public records, whose fields get snake_case names. */
    public static String write(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? number(number) : "null";
        }
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(Json::write).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> member(String.valueOf(entry.getKey()), entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Record fields) {
            return Stream.of(fields.getClass().getRecordComponents())
                    .map(field -> member(fields, field))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return Words.json(value.toString());
    }

    /** Returns text that reads back as the same number, with no ".0" on a whole one. */
    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private static String member(Record owner, RecordComponent field) {
        try {
            return member(
                    field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT),
                    field.getAccessor().invoke(owner));
        } catch (ReflectiveOperationException hidden) {
            throw new IllegalStateException(hidden);
        }
    }

    private static String member(String name, @Nullable Object value) {
        return Words.json(name) + ": " + write(value);
    }
}
