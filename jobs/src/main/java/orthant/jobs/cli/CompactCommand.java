package orthant.jobs.cli;

import java.time.Duration;
import java.util.concurrent.Callable;
import orthant.engine.text.Words;
import orthant.jobs.store.Compactor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "compact",
        description = "Merges a store's small files and clears abandoned staging. It is safe beside a running study.",
        footerHeading = "%nExample:%n",
        footer = "  orthant compact --store nightly")
final class CompactCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    StoreOption where;

    @Option(
            names = "--idle-minutes",
            paramLabel = "N",
            description = "Staging counts as abandoned after so long without a write: 10 or more, and 60 by default.")
    int idleMinutes = 60;

    @Override
    public Integer call() {
        Compactor.Report report = where.open().compact(Duration.ofMinutes(idleMinutes));
        spec.commandLine()
                .getOut()
                .println("Merged " + report.merged() + " small commits into " + report.into() + ", and cleared "
                        + Words.count(report.cleared(), "abandoned folder") + ".");
        return Main.DONE;
    }
}
