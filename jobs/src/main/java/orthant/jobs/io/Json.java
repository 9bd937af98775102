package orthant.jobs.io;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.JsonText;

/** Writes Java values as JSON, in the syntax of {@link JsonText}. */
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
            return JsonText.array(items.stream().map(Json::write));
        }
        if (value instanceof Map<?, ?> map) {
            return JsonText.object(map, Json::write);
        }
        if (value instanceof Record fields) {
            return write(members(fields));
        }
        return JsonText.quote(value.toString());
    }

    /** Returns text that reads back as the same number, with no ".0" on a whole one. */
    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private static Map<String, @Nullable Object> members(Record owner) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        try {
            for (RecordComponent field : owner.getClass().getRecordComponents()) {
                members.put(
                        field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT),
                        field.getAccessor().invoke(owner));
            }
        } catch (ReflectiveOperationException hidden) {
            throw new IllegalStateException(hidden);
        }
        return members;
    }
}
