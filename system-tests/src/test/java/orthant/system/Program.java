package orthant.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test started, with its output in files. Closing it kills it and all that it started. */
final class Program implements AutoCloseable {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final Path JAR = ROOT.resolve("jobs/target/orthant.jar");

    /** Spark's short runs end before the optimizing compiler pays, and it would take one of the few cores. */
    static final String BRIEF = "-XX:TieredStopAtLevel=1";

    private static final Duration PATIENCE = Duration.ofMinutes(8);

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path folder, Map<String, String> environment, List<?> command) throws IOException {
        out = Files.createTempFile(folder, "out", ".log");
        err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        builder.environment().computeIfPresent("ORTHANT_JAVA_OPTS", (name, own) -> own + " " + BRIEF);
        if (environment.containsKey("SPARK_HOME")) {
            builder.environment().put("JAVA_TOOL_OPTIONS", BRIEF);
        }
        process = builder.start();
    }

    /** Starts the launcher. */
    static Program orthant(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        return new Program(
                folder,
                environment,
                Stream.concat(Stream.of(ROOT.resolve("orthant")), Stream.of(arguments))
                        .toList());
    }

    /** Returns a query's rows as lines of CSV, without the header. */
    static List<String> sql(Path folder, Object store, String query) throws IOException {
        return orthant(folder, Map.of(), "sql", "--store", store, "--format", "csv", query)
                .succeeds()
                .lines()
                .skip(1)
                .toList();
    }

    /** Returns the folder of a program that .ci/run installs. */
    static Path tool(String name) {
        Path folder = Path.of(
                System.getenv()
                        .getOrDefault(
                                "ORTHANT_TOOLS", ROOT.resolve(".build/tools").toString()),
                name);
        assertThat(folder).as("run .ci/run, which installs " + name).isDirectory();
        return folder;
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Waits for the end, and returns the exit status. */
    int status() {
        await("the end of the program", () -> !process.isAlive());
        return process.exitValue();
    }

    /** Waits for a successful end, and returns the standard output. */
    String succeeds() {
        assertThat(status()).as(output()).isZero();
        return read(out);
    }

    String output() {
        String all = read(out) + read(err);
        return all.substring(Math.max(0, all.length() - 8_000));
    }

    String errors() {
        return read(err);
    }

    /** Waits for something that this program should bring about while it runs. */
    void await(String what, BooleanSupplier happened) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            boolean alive = process.isAlive();
            if (happened.getAsBoolean()) {
                return;
            }
            if (!alive || Instant.now().isAfter(deadline)) {
                close();
                throw new AssertionError("waited in vain for " + what + "\n" + output());
            }
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(50).toNanos());
        }
    }

    /** Sends SIGTERM, which Java treats as it does Ctrl-C. */
    void terminate() {
        process.destroy();
    }

    /** Waits until this program accepts connections on the loopback port that it was given. */
    void awaitPort(int port) {
        await("port " + port, () -> {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    Stream<ProcessHandle> descendants() {
        return process.descendants();
    }

    /** Kills with signal 9. */
    @Override
    public void close() {
        List<ProcessHandle> children = descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
