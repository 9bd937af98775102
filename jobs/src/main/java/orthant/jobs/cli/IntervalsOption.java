package orthant.jobs.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that swaps a model's forecast. */
final class IntervalsOption {
    @Option(
            names = "--intervals",
            paramLabel = "TABLE",
            description = "A forecast by interval, CSV or xlsx, in place of the file's.")
    @Nullable
    String table;
}
