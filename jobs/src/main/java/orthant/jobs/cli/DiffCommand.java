package orthant.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;
import orthant.jobs.query.Diff;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.store.Store;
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
        Store store = where.store().existing();
        Diff diff = store.read(snapshot -> Diff.pick(snapshot, study, runs));
        spec.commandLine()
                .getErr()
                .println("From run " + diff.before().id() + " to run "
                        + diff.after().id() + ":");
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            return store.read(snapshot -> {
                Views.define(engine, snapshot.verified(), List.of(diff.before(), diff.after()));
                engine.run(
                        diff.sql(engine.dialect()),
                        Sheet.printer(format, spec.commandLine().getOut()));
                return Main.DONE;
            });
        }
    }
}
