package orthant.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.RunOptions;
import orthant.jobs.api.StudyFile;
import orthant.jobs.api.Submission;
import orthant.jobs.io.Json;
import orthant.jobs.print.SummaryPrinter;
import orthant.jobs.run.DryRun;
import orthant.jobs.summary.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Solves every scenario of a study on Spark, stores the results, and compares the methods.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant run study.yaml",
            "  orthant run study.yaml --set demand=0.22 --store nightly --format json",
            "  orthant run study.yaml --dry-run"
        })
final class RunCommand implements Callable<Integer> {
    enum Format {
        TABLE,
        JSON
    }

    @Spec
    CommandSpec spec;

    @Mixin
    StoreOption where;

    @Parameters(paramLabel = "STUDY", description = "A study file, by path or Hadoop URI.")
    String file;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. The default is spark-submit's, or else local[*].")
    @Nullable
    String master;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Fixes a parameter. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Mixin
    IntervalsOption intervals = new IntervalsOption();

    @Option(
            names = "--publish",
            paramLabel = "TABLE",
            description =
                    "Also writes the flat results through Spark's catalog, in place of this study's earlier rows.")
    @Nullable
    String table;

    @Option(
            names = "--status",
            paramLabel = "FILE",
            description = "Keeps the run's state in this JSON file, by path or URI, for a scheduler to read.")
    @Nullable
    String statusFile;

    @Option(names = "--dry-run", description = "Counts the work and estimates its CPU time, and stores nothing.")
    boolean dryRun;

    @Option(names = "--format", description = "table (the default) or json.")
    Format format = Format.TABLE;

    @Override
    public Integer call() {
        RunOptions options =
                RunOptions.DEFAULT.withStore(where.location).withMaster(master).withPublish(table);
        PrintWriter out = spec.commandLine().getOut();
        if (dryRun) {
            DryRun estimate = load().dryRun(options, Main.progress(spec));
            out.println(format == Format.JSON ? Json.write(estimate) : SummaryPrinter.describe(estimate));
            return Main.DONE;
        }
        Supplier<Summary> run = () -> load().run(options, Main.progress(spec));
        Summary summary = statusFile == null ? run.get() : Submission.recorded(statusFile, file, run);
        int status = summary.anyFailed() ? Main.FAILED : summary.anyBroken() ? Main.EXPECTATION_BROKEN : Main.DONE;
        return Main.printing(status, () -> {
            if (format == Format.JSON) {
                out.println(Json.write(summary));
            } else {
                new SummaryPrinter(out, summary).print();
            }
        });
    }

    private StudyFile load() {
        return StudyFile.load(file, settings, intervals.table);
    }
}
