package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

/** Holds the schema for editors, and the reference page, to the keys that the readers take. */
class SchemaTest {
    private static final Node SCHEMA =
            YamlReader.read(Cli.project("conf/orthant.schema.json").toString());

    private static Node definition(String name) {
        return name.isEmpty() ? SCHEMA : SCHEMA.get("definitions").get(name);
    }

    private static List<String> plus(List<String> keys, String... more) {
        return Stream.concat(keys.stream(), Stream.of(more)).toList();
    }

    static Stream<Arguments> parts() {
        return Stream.of(
                Arguments.of("", Keys.TOP),
                Arguments.of("customers", Keys.CUSTOMERS),
                Arguments.of("station", Keys.STATION),
                Arguments.of("shifts", Keys.SHIFTS),
                Arguments.of("breakdowns", Keys.BREAKDOWNS),
                Arguments.of("step", Keys.STEP),
                Arguments.of("arrivals", Keys.ARRIVALS),
                Arguments.of("profile", Keys.PROFILE),
                Arguments.of("measured", Keys.MEASURED),
                Arguments.of("law", Keys.LAW),
                Arguments.of("patience", plus(Keys.LAW, "in_service")),
                Arguments.of("range", Keys.RANGE),
                Arguments.of("diffusion", Keys.DIFFUSION),
                Arguments.of("chain", Keys.CHAIN),
                Arguments.of("outputs", Keys.OUTPUTS),
                Arguments.of("target", Keys.TARGET));
    }

    @ParameterizedTest
    @MethodSource("parts")
    void eachPartHasTheReadersKeysAndThePageNamesThem(String part, List<String> keys) throws IOException {
        assertThat(definition(part).entriesOf("properties").keySet()).containsExactlyInAnyOrderElementsOf(keys);
        assertThat(definition(part).get("additionalProperties").flag()).isFalse();
        String page = Files.readString(Cli.project("docs/reference/file-format.md"));
        assertThat(keys)
                .filteredOn(key -> !page.contains("`" + key + "`") && !page.contains(key + ":"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"sample, sample", "expect, expectation"})
    void otherPartsHaveTheKeysThatAMessageOffers(String key, String part) {
        String message = Models.refusal(
                "stations: {a: {service: {mean: 1}}}\narrivals: {a: {rate: 0.5}}\n" + key + ": {zzzzzzzz: 1}");
        assertThat(definition(part).entriesOf("properties").keySet())
                .containsExactlyInAnyOrder(
                        message.replaceAll(".*choose from ", "").split(", "));
    }

    @Test
    void wordsAreTheReaders() {
        assertThat(definition("law")
                        .get("properties")
                        .get("distribution")
                        .get("enum")
                        .texts())
                .isEqualTo(Keys.DISTRIBUTIONS);
        assertThat(definition("station")
                        .get("properties")
                        .get("discipline")
                        .get("enum")
                        .texts())
                .isEqualTo(Keys.DISCIPLINES);
    }
}
