package orthant.jobs.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import orthant.engine.text.JsonText;

/** Writes the JSON Schema of the file format, {@code conf/orthant.schema.json}, from the keys' declarations. */
final class Schema {
    private final Map<String, Part> named = new TreeMap<>();

    private Schema() {}

    static String text() {
        Schema schema = new Schema();
        String top = schema.object(StudyFormat.TOP, "  ");
        Map<String, String> definitions = new TreeMap<>();
        while (definitions.size() < schema.named.size()) {
            for (Part part : List.copyOf(schema.named.values())) {
                definitions.put(part.name(), "{\n" + schema.object(part, "      ") + "\n    }");
            }
        }
        return """
                {
                  "$schema": "http://json-schema.org/draft-07/schema#",
                  "title": "Orthant model or study",
                """ + top + ",\n  \"definitions\": " + block(definitions, "  ") + "\n}\n";
    }

    /** Returns the members that describe a part, each on a line of its own. An empty map may be written as nothing. */
    private String object(Part part, String indent) {
        Map<String, String> properties = new LinkedHashMap<>();
        for (Key<?> key : part.keys()) {
            properties.put(
                    key.name(),
                    "{\"description\": " + JsonText.quote(key.meaning()) + ", "
                            + members(key.shape().form(), indent + "  ") + "}");
        }
        List<String> required =
                part.keys().stream().filter(Key::required).map(Key::name).toList();
        boolean mayBeEmpty = required.isEmpty() && !part.isWhole();
        return indent + "\"type\": " + (mayBeEmpty ? "[\"object\", \"null\"]" : "\"object\"") + ",\n"
                + indent + "\"properties\": " + block(properties, indent) + ",\n"
                + (required.isEmpty() ? "" : indent + "\"required\": " + list(required) + ",\n")
                + indent + "\"additionalProperties\": false";
    }

    /** Returns what stands between the braces of a form's schema. */
    private String members(Form form, String indent) {
        if (form instanceof Part part) {
            if (part.name().isEmpty()) {
                return object(part, indent + "  ").stripLeading();
            }
            named.put(part.name(), part);
            return "\"$ref\": \"#/definitions/" + part.name() + "\"";
        } else if (form instanceof Form.Scalar scalar) {
            return "\"type\": " + list(scalar.types());
        } else if (form instanceof Form.Word word) {
            String words = list(word.words());
            return "\"enum\": " + (word.words().contains("true") ? "[true, false, " + words.substring(1) : words);
        } else if (form instanceof Form.ListOf list) {
            return "\"type\": \"array\", \"items\": {" + members(list.item(), indent) + "}";
        } else if (form instanceof Form.MapOf map) {
            return "\"type\": [\"object\", \"null\"], \"additionalProperties\": {" + members(map.value(), indent) + "}";
        } else if (form instanceof Form.AnyOf any) {
            return any.choices().stream()
                    .map(choice -> "{" + members(choice, indent) + "}")
                    .collect(Collectors.joining(", ", "\"anyOf\": [", "]"));
        }
        return "";
    }

    private static String block(Map<String, String> members, String indent) {
        return members.entrySet().stream()
                .map(member -> indent + "  " + JsonText.quote(member.getKey()) + ": " + member.getValue())
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }

    private static String list(List<String> words) {
        return words.stream().map(JsonText::quote).collect(Collectors.joining(", ", "[", "]"));
    }
}
