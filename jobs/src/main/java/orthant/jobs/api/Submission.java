package orthant.jobs.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.HadoopFiles;
import orthant.jobs.io.Inputs;
import orthant.jobs.io.Json;
import orthant.jobs.io.OutputFile;
import orthant.jobs.spark.Cluster;
import orthant.jobs.summary.Summary;

/** What a command owes to those who started it on a cluster, where they cannot see its exit status. */
public final class Submission {
    /** The content of a status file. */
    public record Status(
            String state,
            Instant time,
            @Nullable String message,
            @Nullable Summary summary) {}

    private Submission() {}

    /** Runs a command. In cluster mode, YARN fails one that starts no Spark context within 100 s, so there one is held. */
    public static int attended(IntSupplier command) {
        if (!"yarn".equals(System.getProperty("spark.master"))
                || !"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
            return command.getAsInt();
        }
        Cluster cluster = Cluster.connect("orthant", null);
        try (cluster) {
            return command.getAsInt();
        }
    }

    /** Does a run, and keeps its state in a file, by path or URI. A process that dies leaves the state {@code running}. */
    public static Summary recorded(String statusFile, String studyFile, Supplier<Summary> run) {
        if (!statusFile.endsWith(".json") || statusFile.equals(studyFile)) {
            throw new BadInput("--status: '" + statusFile + "' must end in .json, and not be the study");
        }
        Writer file = (state, message, summary) ->
                write(statusFile, studyFile, new Status(state, Instant.now(), message, summary));
        file.write("running", null, null);
        Summary summary;
        try {
            summary = run.get();
        } catch (BadInput bad) {
            file.write("bad_input", bad.getMessage(), null);
            throw bad;
        } catch (RuntimeException fault) {
            file.write("failed", Causes.describe(fault), null);
            throw fault;
        }
        file.write(
                summary.anyFailed() ? "failed" : summary.anyBroken() ? "expectation_broken" : "succeeded",
                null,
                summary);
        return summary;
    }

    private interface Writer {
        void write(String state, @Nullable String message, @Nullable Summary summary);
    }

    private static void write(String file, String input, Status status) {
        byte[] bytes = (Json.write(status) + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            if (Inputs.isUri(file)) {
                HadoopFiles.write(file, bytes);
            } else {
                Files.createDirectories(Path.of(file).toAbsolutePath().getParent());
                OutputFile.at("--status", file, List.of(input)).replace(out -> out.write(bytes));
            }
        } catch (IOException unwritable) {
            throw new IllegalStateException("--status: cannot write '" + file + "': " + Causes.describe(unwritable));
        }
    }
}
