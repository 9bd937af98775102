package orthant.jobs.cli;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.api.ResultStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Writes one HTML page about a study's latest run. It opens offline.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant report --out report.html",
            "  orthant report --store nightly --study clinic --out clinic.html"
        })
final class ReportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    StoreOption where;

    @Option(names = "--study", paramLabel = "NAME", description = "The study. The default is the one that ran last.")
    @Nullable
    String study;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The file to write.")
    String out;

    @Override
    public Integer call() {
        ResultStore.Reported written = where.open().report(study, out);
        Main.progress(spec)
                .say(String.format(
                        Locale.ROOT,
                        "Wrote %s about '%s', drawing %,d of %s.",
                        out,
                        written.study(),
                        written.drawn(),
                        Words.count(written.scenarios(), "scenario")));
        return Main.DONE;
    }
}
