package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import orthant.jobs.cli.Cli;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** Holds the schema for editors, and the reference page, to the keys' declarations. */
class SchemaTest {
    @Test
    void theCommittedSchemaIsTheGeneratedOne() throws IOException {
        Path generated = Files.createDirectories(Cli.project("jobs/target")).resolve("orthant.schema.json");
        Files.writeString(generated, Schema.text());
        assertThat(Cli.project("conf/orthant.schema.json"))
                .as("if the change is meant: cp jobs/target/orthant.schema.json conf/")
                .hasSameTextualContentAs(generated);
    }

    @Test
    void theSchemaParsesAndEveryReferenceResolves() {
        Node schema = YamlReader.parse("schema.json", Schema.text());
        assertThat(references(schema))
                .contains("#/definitions/station", "#/definitions/law")
                .allMatch(reference -> schema.get("definitions").has(reference.replace("#/definitions/", "")));
    }

    private static Stream<String> references(Node node) {
        if (node instanceof Node.Entries map) {
            return Stream.concat(
                    map.find("$ref").map(Node::text).stream(),
                    map.values().values().stream().flatMap(SchemaTest::references));
        }
        return node instanceof Node.Items list
                ? list.values().stream().flatMap(SchemaTest::references)
                : Stream.empty();
    }

    @Test
    void theReferencePageNamesEveryKeyButThoseOfAPlan() throws IOException {
        String page = Files.readString(Cli.project("docs/reference/file-format.md"));
        List<Part> ofAPlan = parts(StudyFormat.PLAN).toList();
        assertThat(parts(StudyFormat.TOP)
                        .filter(part -> !ofAPlan.contains(part))
                        .flatMap(part -> part.names().stream()))
                .filteredOn(key -> !page.contains("`" + key + "`") && !page.contains(key + ":"))
                .isEmpty();
    }

    /** Returns the parts within a form, at any depth. */
    static Stream<Part> parts(Form form) {
        if (form instanceof Part part) {
            return Stream.concat(
                    Stream.of(part),
                    part.keys().stream().flatMap(key -> parts(key.shape().form())));
        } else if (form instanceof Form.ListOf list) {
            return parts(list.item());
        } else if (form instanceof Form.MapOf map) {
            return parts(map.value());
        }
        return form instanceof Form.AnyOf any ? any.choices().stream().flatMap(SchemaTest::parts) : Stream.empty();
    }
}
