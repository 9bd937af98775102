package orthant.jobs.store;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The list of a commit's files. A commit exists once its manifest is under {@code data/}.
 *
 * @param run set in the commit that starts a run, and in the one that finishes it
 * @param needs the commits without which the store would be incomplete. A finish names its run's start first
 * @param replaces the commits that this one stands for, which no reader sees
 * @param retires the commits that are about to be replaced by less than they hold, so that no new run may reuse them
 * @param uses in a finish, the commits that hold all the run's outcomes; none if they are not known
 */
record Manifest(
        String commit,
        Role role,
        @Nullable RunInfo run,
        List<DataFile> files,
        List<String> needs,
        List<String> replaces,
        List<String> retires,
        List<String> uses) {
    static final String NAME = "manifest.properties";

    enum Role {
        START,
        BATCH,
        FINISH
    }

    static Manifest start(String commit, RunInfo run, List<DataFile> files) {
        return new Manifest(commit, Role.START, run, files, List.of(), List.of(), List.of(), List.of());
    }

    static Manifest finish(String commit, RunInfo run, DataFile row, List<String> needs, List<String> uses) {
        return new Manifest(commit, Role.FINISH, run, List.of(row), needs, List.of(), List.of(), uses);
    }

    static Manifest batch(String commit, List<DataFile> files, List<String> needs, List<String> replaces) {
        return new Manifest(commit, Role.BATCH, null, files, needs, replaces, List.of(), List.of());
    }

    /** To a release that knows no notices, this is a batch of no outcomes. */
    static Manifest notice(String commit, List<String> retires) {
        return new Manifest(commit, Role.BATCH, null, List.of(), List.of(), List.of(), retires, List.of());
    }

    /** Returns the names that a commit must replace to stand for this one: its own, and those that it stands for. */
    Stream<String> lineage() {
        return Stream.concat(Stream.of(commit), replaces.stream());
    }

    long size() {
        return files.stream().mapToLong(DataFile::size).sum();
    }

    /** Returns Java properties, under a first line that holds their checksum. */
    byte[] bytes() throws IOException {
        Properties properties = new Properties();
        properties.setProperty("role", role.name());
        properties.setProperty("needs", String.join(" ", needs));
        properties.setProperty("replaces", String.join(" ", replaces));
        properties.setProperty("retires", String.join(" ", retires));
        properties.setProperty("uses", String.join(" ", uses));
        properties.setProperty(
                "files",
                files.stream()
                        .map(file -> file.withinCommit() + "/" + file.size() + "/" + file.checksum())
                        .collect(Collectors.joining(" ")));
        if (run != null) {
            properties.setProperty("run", run.id());
            properties.setProperty("study", run.study());
            properties.setProperty("parameters", String.join(" ", run.parameters()));
            properties.setProperty("varied", String.join(" ", run.varied()));
            properties.setProperty("labels", String.join(" ", run.labels()));
        }
        StringWriter text = new StringWriter();
        properties.store(text, null);
        return (seal(text.toString()) + text).getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the manifest, or nothing if the bytes are not those that were written. */
    static Optional<Manifest> parse(String commit, byte[] bytes) throws IOException {
        String text = new String(bytes, StandardCharsets.UTF_8);
        String body = text.substring(text.indexOf('\n') + 1);
        if (!text.equals(seal(body) + body)) {
            return Optional.empty();
        }
        Properties properties = new Properties();
        properties.load(new StringReader(body));
        Function<String, List<String>> words =
                key -> Stream.of(properties.getProperty(key, "").split(" ", -1))
                        .filter(word -> !word.isEmpty())
                        .toList();
        List<DataFile> files = words.apply("files").stream()
                .map(entry -> entry.split("/", -1))
                .map(parts -> new DataFile(
                        commit,
                        Table.valueOf(parts[0].toUpperCase(Locale.ROOT)),
                        parts[1],
                        Long.parseLong(parts[2]),
                        Long.parseLong(parts[3])))
                .toList();
        RunInfo run = properties.containsKey("run")
                ? new RunInfo(
                        properties.getProperty("run", ""),
                        properties.getProperty("study", ""),
                        words.apply("parameters"),
                        words.apply("varied"),
                        words.apply("labels"))
                : null;
        return Optional.of(new Manifest(
                commit,
                Role.valueOf(properties.getProperty("role", "")),
                run,
                files,
                words.apply("needs"),
                words.apply("replaces"),
                words.apply("retires"),
                words.apply("uses")));
    }

    private static String seal(String body) {
        return "checksum=" + DataFile.checksum(body.getBytes(StandardCharsets.UTF_8)) + "\n";
    }
}
