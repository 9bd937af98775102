package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Replays commands that use every released flag and file key, against what the release itself answered. */
class ReleasedCommandsTest {
    private static final Path FILES = Cli.project("jobs/src/test/resources/released");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    @TempDir
    Path work;

    @TestFactory
    Stream<DynamicTest> eachCommandAnswersInItsReleasedForm() throws IOException {
        Cli.keepSpark();
        return Pattern.compile("\\R\\$ ")
                .splitAsStream(Files.readString(FILES.resolve("commands.txt")))
                .skip(1)
                .map(block -> block.strip().lines().toList())
                .map(lines -> DynamicTest.dynamicTest(lines.get(0), () -> replay(lines)));
    }

    private void replay(List<String> lines) throws IOException {
        Cli done = Cli.run(WORD.matcher(lines.get(0))
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(word -> word.replaceFirst("^FILES", FILES.toString())
                        .replaceFirst("^DATASETS", Cli.project("datasets").toString())
                        .replaceFirst("^WORK", work.toString()))
                .toArray());
        for (String line : lines.subList(1, lines.size())) {
            List<String> words = List.of(line.split(" ", -1));
            List<String> released = words.subList(1, words.size());
            switch (words.get(0)) {
                case "exit" -> assertThat(done.status()).as(done.err()).isEqualTo(Integer.parseInt(released.get(0)));
                case "header" -> assertThat(done.out().lines().findFirst()).contains(released.get(0));
                case "statuses" ->
                    assertThat(documents(done))
                            .map(outcome -> outcome.get("status").asText())
                            .isEqualTo(released);
                case "fields" -> {
                    Set<String> fields = new HashSet<>();
                    documents(done).forEach(document -> addFields(document, "", fields));
                    assertThat(fields).containsAll(released);
                }
                default -> throw new IllegalArgumentException(line);
            }
        }
    }

    private static List<JsonNode> documents(Cli done) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(done.out())
                .readAll();
    }

    /** Lists each leaf's path, with its type and without: a field that the release left null may have any type. */
    private static void addFields(JsonNode node, String path, Set<String> fields) {
        if (node.isObject()) {
            node.properties().forEach(field -> addFields(field.getValue(), path + "/" + field.getKey(), fields));
        } else if (node.isArray()) {
            node.forEach(item -> addFields(item, path + "/*", fields));
        } else {
            fields.add(path);
            fields.add(path + ":" + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
