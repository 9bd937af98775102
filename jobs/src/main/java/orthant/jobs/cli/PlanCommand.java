package orthant.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ReportFile;
import orthant.jobs.api.RunOptions;
import orthant.jobs.api.StudyFile;
import orthant.jobs.cli.terminal.ProgressBar;
import orthant.jobs.io.Json;
import orthant.jobs.io.Sheet;
import orthant.jobs.print.DecisionPrinter;
import orthant.jobs.print.DecisionSheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Finds the cheapest plan or roster that meets the targets, or the best for a budget.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant plan clinic.yaml",
            "  orthant plan clinic.yaml --set demand=demand*1.1 --format json",
            "  orthant plan centre.yaml --format csv > roster.csv",
            "  orthant plan clinic.yaml --report plan.html",
            "",
            "In the file:",
            "  plan:",
            "    choose: {nurses: {from: 1, to: 4}, doctors: {from: 5, to: 10}}",
            "    cost: nurses + 3 * doctors",
            "    targets: [{metric: sojourn_cdf, point: 240, at_least: 0.95}]"
        })
final class PlanCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model or study file with a plan key.")
    String file;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Fixes a parameter. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Mixin
    IntervalsOption intervals = new IntervalsOption();

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Runs the search on Spark and stores it here, for sql and report."
                    + " With --master, or for a grid of over 10,000 plans, the default is results.")
    @Nullable
    String location;

    @Option(names = "--master", paramLabel = "URL", description = "Runs the search on this Spark master.")
    @Nullable
    String master;

    @Option(names = "--format", description = "table (the default), csv or json.")
    Sheet.Format format = Sheet.Format.TABLE;

    @Mixin
    ReportOption report = new ReportOption();

    @Override
    public Integer call() {
        StudyFile study = StudyFile.load(file, settings, intervals.table);
        Optional<ReportFile> page = report.open(List.of(file));
        ProgressBar bar = Main.interruptibleProgress(spec);
        StudyFile.Planned planned =
                study.plan(RunOptions.DEFAULT.withStore(location).withMaster(master), bar);
        page.ifPresent(html -> html.write(study, planned, bar));
        PrintWriter out = spec.commandLine().getOut();
        return Main.printing(planned.anyFailed() ? Main.FAILED : Main.DONE, () -> {
            switch (format) {
                case JSON -> out.println(Json.write(planned.decision()));
                case TABLE -> new DecisionPrinter(out, planned.decision()).print();
                case CSV -> {
                    new DecisionPrinter(spec.commandLine().getErr(), planned.decision()).printVerdict();
                    DecisionSheet.of(planned.decision()).print(format, out);
                }
            }
        });
    }
}
