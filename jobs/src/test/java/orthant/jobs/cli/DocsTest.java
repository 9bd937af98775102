package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.Methods;
import orthant.jobs.io.Sheet;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Store;

/** Runs the manual's examples. */
class DocsTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void spark() {
        Cli.keepSpark();
    }

    /** A block whose first line is a comment with a file's name is saved under that name, for others to refer to. */
    private List<Path> save(Page page) {
        List<Path> files = new ArrayList<>();
        for (String block : page.blocks("(?:yaml|csv)")) {
            Matcher name = Pattern.compile("# ([\\w./-]+\\.(yaml|csv))\n").matcher(block);
            files.add(
                    name.lookingAt()
                            ? Cli.write(folder, name.group(1), block.substring(name.end()))
                            : Cli.write(folder, "example" + files.size() + ".yaml", block));
        }
        return files;
    }

    @ParameterizedTest
    @MethodSource("orthant.jobs.cli.Page#all")
    void everyRelativeLinkAndAnchorResolves(Page page) {
        for (String link : page.matches("]\\((?!https?:)([^)]+)\\)")) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(new Page(target).anchors()).as(link).contains(parts[1]);
            }
        }
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        List<Path> linked = Page.named("README.md").matches("]\\((docs/[^)#]+)").stream()
                .map(Cli::project)
                .toList();
        assertThat(Page.all())
                .map(Page::file)
                .filteredOn(file -> file.startsWith(Cli.project("docs")))
                .isSubsetOf(linked);
    }

    @ParameterizedTest
    @MethodSource("orthant.jobs.cli.Page#all")
    void modelsSolve(Page page) {
        save(page);
        // The files of a page with commands build on those, so they are run with them.
        for (String block : page.blocks("console").isEmpty() ? page.blocks("yaml") : List.<String>of()) {
            assertThat(Cli.ok("solve", Cli.write(folder, "block.yaml", block), "--format", "json"))
                    .as(block)
                    .containsPattern("\"status\": \"(solved|exhausted)\"");
        }
    }

    /** Each command must succeed, and print the lines of the text block after it, where ... stands for anything. */
    @ParameterizedTest
    @MethodSource("withCommands")
    void commandsPrintWhatThePageShows(Page page) throws IOException {
        save(page);
        List<String> sessions = page.blocks("console");
        for (String command : String.join("", sessions).split("(?m)^\\$ \\./orthant ", -1)) {
            if (!command.isEmpty()) {
                List<String> lines = command.replace("\\\n", " ").lines().toList();
                String printed = typed(lines.get(0)).replaceAll(" +", " ");
                lines.stream()
                        .skip(1)
                        .flatMap(line -> Stream.of(line.split("\\.\\.\\.", -1)))
                        .forEach(shown ->
                                assertThat(printed).contains(shown.strip().replaceAll(" +", " ")));
            }
        }
    }

    static List<Page> withCommands() throws IOException {
        List<Page> pages = Page.all().stream()
                .filter(page -> !page.blocks("console").isEmpty())
                .toList();
        assertThat(pages).map(Page::file).contains(Cli.project("docs/tutorial.md"));
        return pages;
    }

    /** A study takes too long to run here, and DatasetsTest checks each of its scenarios. */
    @ParameterizedTest
    @ValueSource(strings = {"emergency-department", "contact-centre", "service-chain", "assembly-line"})
    void theExamplesCommandsWork(String guide) throws IOException {
        Page page = Page.named("docs/guides/" + guide + ".md");
        assertThat(page.matches("orthant run (\\S+)"))
                .singleElement()
                .matches(study -> Files.exists(Cli.project(study)));
        String command = page.matches("orthant (solve .*)").get(0);
        assertThat(typed(command)).contains("simulation: solved").contains(page.matches("--metric (\\w+)"));
    }

    /** Runs a command line as a shell in the test's folder would. */
    private String typed(String line) throws IOException {
        List<String> words = new ArrayList<>(Pattern.compile("\"([^\"]*)\"|(\\S+)")
                .matcher(line)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .toList());
        words.replaceAll(word -> word.startsWith("datasets/")
                ? Cli.project(word).toString()
                : word.matches("[\\w-]+\\.(yaml|csv|html)")
                        ? folder.resolve(word).toString()
                        : word);
        if (Set.of("run", "sql", "report", "diff", "export").contains(words.get(0))) {
            words.addAll(1, List.of("--store", folder.resolve("results").toString()));
        }
        int redirect = words.indexOf(">");
        String out = Cli.ok((redirect < 0 ? words : words.subList(0, redirect)).toArray());
        if (redirect >= 0) {
            Files.writeString(Path.of(words.get(redirect + 1)), out);
        }
        return out;
    }

    @Test
    void theUsefulQueriesFindRows() {
        Path store = folder.resolve("results");
        Cli.ok(
                "run",
                Cli.project("datasets/studies/machine-shop.yaml"),
                "--store",
                store,
                "--set",
                "demand=0.08",
                "--set",
                "rework=0.1");
        assertThat(Page.named("docs/reference/results.md").blocks("sql"))
                .isNotEmpty()
                .allSatisfy(query -> assertThat(Cli.sql(store, query)).isNotEmpty());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "spark"})
    void theStoreCanBeReadWithoutTheViews(String name) {
        Path store = Cli.project("jobs/src/test/resources/store-format-1");
        Page page = Page.named("docs/reference/store.md");
        try (SqlEngine engine =
                SqlEngine.unrestricted(Dialect.valueOf(name.toUpperCase(Locale.ROOT)), Store.at(store.toString()))) {
            page.blocks(name)
                    .get(0)
                    .lines()
                    .forEach(statement -> engine.query(statement.replace("STORE", store.toString())));
            StringWriter csv = new StringWriter();
            engine.query(page.blocks("both").get(0)).print(Sheet.Format.CSV, new PrintWriter(csv));
            assertThat(csv.toString().lines().skip(1).sorted())
                    .isNotEmpty()
                    .isEqualTo(
                            Cli.sql(store, "select study, params.demand, method, metric, station, value from results")
                                    .stream()
                                    .sorted()
                                    .toList());
        }
    }

    /** M/M/1 and M/M/2 in line: 2/5 + 16/7. */
    @Test
    void theJavaExampleRunsWithoutSpark() throws IOException, InterruptedException {
        Path source = Cli.write(
                folder,
                "Example.java",
                Page.named("docs/reference/library.md").blocks("java").get(0));
        String engine = Stream.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1))
                .filter(entry -> Path.of(entry).equals(Cluster.codeOf(Methods.class))
                        || entry.matches(".*(ejml|commons-(text|lang3|rng|numbers|statistics)).*"))
                .collect(Collectors.joining(java.io.File.pathSeparator, "", java.io.File.pathSeparator + folder));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", engine, source.toString()))
                .isZero();
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", engine, "Example")
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .startsWith("2.685714");
        assertThat(java.waitFor()).isZero();
    }

    /** Each line that the example prints stands in its comments. They are those of M/M/1 and of Erlang's delay formula. */
    @Test
    void theExampleOfTheTypedCallsPrintsWhatItShows() throws IOException, ReflectiveOperationException {
        Page page = Page.named("docs/reference/library.md");
        save(page);
        String example = page.blocks("java").stream()
                .filter(block -> block.contains("class Studies"))
                .findFirst()
                .orElseThrow();
        String source = Cli.write(folder, "Studies.java", example).toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", System.getProperty("java.class.path"), source))
                .isZero();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream standard = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Studies").getMethod("main", String[].class).invoke(null, (Object)
                    new String[] {folder.toString()});
        } finally {
            System.setOut(standard);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).lines())
                .containsSubsequence(Pattern.compile("; // (.*)")
                        .matcher(example)
                        .results()
                        .map(shown -> shown.group(1))
                        .toList());
    }

    @Test
    void everyCommandIsListedAndHasExamples() {
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+) ")
                .matcher(Cli.ok("--help"))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(commands).hasSizeGreaterThan(10).allSatisfy(command -> {
            assertThat(Cli.ok(command, "--help")).contains("Example", "orthant " + command);
            assertThat(Page.named("docs/reference/commands.md").matches("`(" + command + ")[ `]"))
                    .isNotEmpty();
            assertThat(Cli.ok("completion")).contains("_orthant_" + command);
        });
    }
}
