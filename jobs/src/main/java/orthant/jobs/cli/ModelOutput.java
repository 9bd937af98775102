package orthant.jobs.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ModelSources;
import orthant.jobs.io.OutputFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Where a command that makes a model file puts it. */
final class ModelOutput {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Writes the model here, whole or not at all, and not to standard output.")
    @Nullable
    String out;

    /** Checks the destination, makes the model and writes it. Warnings go where they are seen even if it is redirected. */
    int write(CommandSpec command, List<String> inputs, Supplier<ModelSources.Written> work) {
        OutputFile file = out == null ? null : OutputFile.at("--out", out, inputs);
        ModelSources.Written model = work.get();
        if (file == null) {
            command.commandLine().getOut().print(model.text());
            command.commandLine().getOut().flush();
        } else {
            file.replace(stream -> stream.write(model.text().getBytes(StandardCharsets.UTF_8)));
        }
        model.warnings().forEach(Main.progress(command)::warn);
        return Main.DONE;
    }
}
