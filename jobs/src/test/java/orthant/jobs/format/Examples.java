package orthant.jobs.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The models of {@code scenario-ids.txt}, which between them use all that a model can have. */
public final class Examples {
    public record Example(String id, String text) {}

    private Examples() {}

    public static List<Example> all() {
        try (InputStream in = Examples.class.getResourceAsStream("/scenario-ids.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(" ", 2))
                    .map(parts -> new Example(parts[0], parts[1]))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
