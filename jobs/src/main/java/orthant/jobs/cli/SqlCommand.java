package orthant.jobs.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;
import orthant.jobs.query.Dialect;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "sql",
        description = "Runs SQL over the views runs, scenarios, outcomes, results, comparison and history.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant sql \"select status, count(*) from outcomes group by status\"",
            "  orthant sql --format csv \"select params.demand, value from results\""
        })
final class SqlCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    StoreOption where;

    @Parameters(paramLabel = "QUERY", description = "The query.")
    String query;

    @Option(names = "--format", description = "table (the default), csv or json.")
    Sheet.Format format = Sheet.Format.TABLE;

    @Option(names = "--engine", description = "duckdb (the default for a local store) or spark.")
    @Nullable
    Dialect dialect;

    @Override
    public Integer call() {
        where.open()
                .query(query, dialect, Sheet.printer(format, spec.commandLine().getOut()));
        return Main.DONE;
    }
}
