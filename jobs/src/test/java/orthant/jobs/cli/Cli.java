package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.spark.Cluster;

/** One command's exit status and output, run in this process. */
public record Cli(int status, String out, String err) {
    private static @Nullable Cluster shared;

    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs a command that must succeed, and returns its standard output. */
    public static String ok(Object... arguments) {
        Cli done = run(arguments);
        assertThat(done.status()).as(done.err() + done.out()).isZero();
        return done.out();
    }

    /** Runs a command that must be rejected as bad input, and returns its message. */
    public static String rejected(Object... arguments) {
        Cli done = run(arguments);
        assertThat(done.status()).as(done.err() + done.out()).isEqualTo(2);
        assertThat(done.err()).doesNotContain("\tat ", "Exception");
        return done.err();
    }

    /** Returns a query's rows as lines of CSV, without the header. */
    public static List<String> sql(Object store, String query) {
        return ok("sql", "--store", store, "--format", "csv", query)
                .lines()
                .skip(1)
                .toList();
    }

    /** Starts one Spark context for all the tests of this process, which saves seconds in each. */
    public static synchronized void keepSpark() {
        if (shared == null) {
            shared = Cluster.connect("tests", "local[2]");
        }
    }

    /** Returns a path in the source tree. */
    public static Path project(String path) {
        return Path.of("..").toAbsolutePath().normalize().resolve(path);
    }

    public static Path write(Path folder, String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
