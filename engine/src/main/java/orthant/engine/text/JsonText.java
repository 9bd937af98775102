package orthant.engine.text;

import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON's syntax, for everything that writes it. A method's options are hashed in this form to key stored outcomes, so
 * its spacing and escapes must never change, which a library would not promise.
 */
public final class JsonText {
    private JsonText() {}

    /** Returns the text as a JSON string, quotes included. */
    public static String quote(String text) {
        StringBuilder out = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (c < ' ' || c == 0x2028 || c == 0x2029) {
                out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.append('"').toString();
    }

    /** Returns an array of values that are JSON already. */
    public static String array(Stream<String> values) {
        return values.collect(Collectors.joining(", ", "[", "]"));
    }

    /** Returns an object with a map's entries in the map's order, given what makes JSON of a value. */
    public static <V extends @Nullable Object> String object(Map<?, V> members, Function<V, String> writer) {
        return members.entrySet().stream()
                .map(member -> quote(String.valueOf(member.getKey())) + ": " + writer.apply(member.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
