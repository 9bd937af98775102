package orthant.jobs.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, whose fenced blocks the tests run. */
record Page(Path file) {
    static Page named(String path) {
        return new Page(Cli.project(path));
    }

    static List<Page> all() throws IOException {
        try (Stream<Path> docs = Files.walk(Cli.project("docs"))) {
            return Stream.concat(
                            docs,
                            Stream.of("README.md", "datasets/README.md", "datasets/calibration/README.md")
                                    .map(Cli::project))
                    .filter(path -> path.toString().endsWith(".md"))
                    .sorted()
                    .map(Page::new)
                    .toList();
        }
    }

    List<String> blocks(String language) {
        return matches("(?ms)^```" + language + "\n(.*?)^```");
    }

    /** Returns the headings' anchors, as GitHub makes them. A comment in a fenced block is no heading. */
    List<String> anchors() {
        return matches("(?ms)(^```.*?^```|^#+ [^\n]*)").stream()
                .filter(found -> found.startsWith("#"))
                .map(heading -> heading.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** Returns the first group of each match. */
    List<String> matches(String pattern) {
        try {
            return Pattern.compile(pattern)
                    .matcher(Files.readString(file))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
