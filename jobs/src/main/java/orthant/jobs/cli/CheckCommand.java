package orthant.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import orthant.jobs.api.StudyFile;
import orthant.jobs.print.CheckPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Shows loads, the bottleneck, a cycle's peak, the scenario count, and which methods apply and why not.",
        footerHeading = "%nExample:%n",
        footer = "  orthant check clinic.yaml --set demand=0.25")
final class CheckCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model or study file, YAML or JSON.")
    String file;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A parameter's value. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Mixin
    IntervalsOption intervals = new IntervalsOption();

    @Override
    public Integer call() {
        new CheckPrinter(spec.commandLine().getOut())
                .print(StudyFile.load(file, settings, intervals.table).check());
        return Main.DONE;
    }
}
