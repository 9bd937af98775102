package orthant.jobs.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import orthant.engine.text.Words;
import orthant.jobs.store.Compactor;
import orthant.jobs.store.Forgetter;
import orthant.jobs.store.Repairer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The commands that keep a store small and sound. */
final class UpkeepCommands {
    private UpkeepCommands() {}

    @Command(
            name = "compact",
            description =
                    "Merges a store's small files and clears abandoned staging. It is safe beside a running study.",
            footerHeading = "%nExample:%n",
            footer = "  orthant compact --store nightly")
    static final class Compact implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        StoreOption where;

        @Option(
                names = "--idle-minutes",
                paramLabel = "N",
                description =
                        "Staging counts as abandoned after so long without a write: 10 or more, and 60 by default.")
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

    @Command(
            name = "forget",
            description =
                    "Drops each study's older runs, and the outcomes that only they use. It is safe beside a running study.",
            footerHeading = "%nExample:%n",
            footer = "  orthant forget --store nightly --keep-runs 30")
    static final class Forget implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        StoreOption where;

        @Option(
                names = "--keep-runs",
                paramLabel = "N",
                required = true,
                description = "How many finished runs of each study to keep.")
        int keepRuns;

        @Override
        public Integer call() {
            Forgetter.Report report = where.open().forget(keepRuns);
            spec.commandLine()
                    .getOut()
                    .println("Dropped " + Words.count(report.runs(), "run") + " and "
                            + Words.count(report.outcomes(), "outcome") + ".");
            return Main.DONE;
        }
    }

    @Command(
            name = "repair",
            description =
                    "Checks every file of a store, and sets damaged commits aside so that the next run computes them again.",
            footerHeading = "%nExample:%n",
            footer = "  orthant repair --store nightly")
    static final class Repair implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        StoreOption where;

        @Override
        public Integer call() {
            Repairer.Report report = where.open().repair();
            PrintWriter out = spec.commandLine().getOut();
            out.println(
                    report.damage().isEmpty()
                            ? "Nothing is damaged."
                            : "Set " + Words.count(report.damage().size(), "damaged commit")
                                    + " aside, in the store's folder _damaged:");
            report.damage().forEach(line -> out.println("  " + line));
            if (report.outcomes() > 0) {
                out.println("Lost, and shown as failed until a run computes them again: "
                        + Words.count(report.outcomes(), "outcome") + ".");
            }
            if (!report.runs().isEmpty()) {
                out.println("These runs are not whole, so no view shows their results: "
                        + String.join(", ", report.runs()) + ".");
            }
            return Main.DONE;
        }
    }
}
