package orthant.jobs.cli;

import java.util.concurrent.Callable;
import orthant.engine.text.Words;
import orthant.jobs.export.FileExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Writes a view as one flat table, with a column for each parameter, as Parquet, CSV or xlsx.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant export --out results.xlsx",
            "  orthant export --store nightly --view history --out history.parquet"
        })
final class ExportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    StoreOption where;

    @Option(
            names = "--view",
            paramLabel = "NAME",
            description = "results (the default), runs, scenarios, outcomes, comparison or history.")
    String view = "results";

    @Option(
            names = "--out",
            paramLabel = "PATH",
            required = true,
            description = "The file. Its ending picks the format: .parquet, .csv or .xlsx.")
    String file;

    @Override
    public Integer call() {
        FileExport.Written written = where.open().export(view, file);
        spec.commandLine()
                .getOut()
                .println("Wrote " + Words.count(written.rows(), "row") + " of "
                        + Words.count(written.columns(), "column") + " to " + file + ".");
        if (written.unsolved() > 0) {
            Main.progress(spec)
                    .warn("not solved, and so with no rows or with unfinished ones: "
                            + Words.count(written.unsolved(), "outcome") + ". --view outcomes says why");
        }
        return Main.DONE;
    }
}
