package orthant.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.jobs.api.ResultStore;
import orthant.jobs.cli.terminal.ProgressBar;
import orthant.jobs.io.Sheet;
import orthant.jobs.print.SummaryPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "diff",
        description = "Shows what moved between two runs, beyond the estimates' own ranges.",
        footerHeading = "%nExamples:%n",
        footer = {"  orthant diff", "  orthant diff --store nightly --study clinic --format csv"})
final class DiffCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    StoreOption where;

    @Parameters(
            paramLabel = "RUN",
            arity = "0..2",
            description = "The ids of the earlier and the later run. The default is a study's last two.")
    List<String> runs = new ArrayList<>();

    @Option(names = "--study", paramLabel = "NAME", description = "The study. The default is the one that ran last.")
    @Nullable
    String study;

    @Option(names = "--format", description = "table (the default), csv or json.")
    Sheet.Format format = Sheet.Format.TABLE;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        ResultStore.Compared compared = where.open().diff(study, runs, Sheet.printer(format, out));
        out.flush();
        ProgressBar err = Main.progress(spec);
        err.say("From run " + compared.before() + " to run " + compared.after() + ".");
        compared.warnings().forEach(err::warn);
        SummaryPrinter.notes(
                "Notes on the later run", compared.notes(), spec.commandLine().getErr());
        return Main.DONE;
    }
}
