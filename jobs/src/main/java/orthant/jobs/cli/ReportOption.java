package orthant.jobs.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ReportFile;
import picocli.CommandLine.Option;

/** The flag with which a command writes its own report. */
final class ReportOption {
    @Option(names = "--report", paramLabel = "FILE", description = "Also writes the answer as one HTML page.")
    @Nullable
    String file;

    /** Checks the destination, if one is named. */
    Optional<ReportFile> open(List<String> inputs) {
        return Optional.ofNullable(file).map(name -> ReportFile.at(name, inputs));
    }
}
