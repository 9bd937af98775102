package orthant.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Json;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.run.DryRun;
import orthant.jobs.run.Progress;
import orthant.jobs.run.Runner;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;
import orthant.jobs.study.Study;
import orthant.jobs.summary.Expectations;
import orthant.jobs.summary.Summary;
import orthant.jobs.summary.SummaryPrinter;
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

    @Option(names = "--dry-run", description = "Counts the work and estimates its CPU time, and stores nothing.")
    boolean dryRun;

    @Option(names = "--format", description = "table (the default) or json.")
    Format format = Format.TABLE;

    @Override
    public Integer call() {
        Study study = Study.read(file, settings);
        PlanningProblem.check(study);
        Store store = where.store();
        if (store.exists()) {
            store.read(Snapshot::verified);
        }
        if (master != null) {
            Cluster.checkMaster(master);
        }
        boolean onDuck = SqlEngine.isDuckFor(store);
        if (onDuck) {
            Expectations.rehearse(study, store);
            if (!dryRun) {
                store.create();
            }
        }
        Progress progress = Main.progress(spec);
        progress.say("Starting Spark for " + Words.count(study.size(), "scenario") + " of '" + study.name() + "'.");
        try (Cluster cluster = Cluster.connect("orthant " + study.name(), master)) {
            if (!onDuck) {
                Expectations.rehearse(study, store);
            }
            Runner runner = new Runner(cluster, store, progress);
            return dryRun ? print(runner.dryRun(study)) : print(study, store, runner.run(study));
        }
    }

    private int print(DryRun estimate) {
        String words = String.format(
                Locale.ROOT,
                "Study '%s': %s, %s. %,d are already stored or shared; %,d remain, at roughly %s CPU seconds.",
                estimate.study(),
                Words.count(estimate.scenarios(), "scenario"),
                Words.count(estimate.outcomes(), "outcome"),
                estimate.stored(),
                estimate.toCompute(),
                Words.number(estimate.cpuSeconds(), 2));
        spec.commandLine().getOut().println(format == Format.JSON ? Json.write(estimate) : words);
        return Main.DONE;
    }

    private int print(Study study, Store store, Runner.Finished finished) {
        Summary summary;
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            summary = Summary.of(engine, store, study, finished);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (format == Format.JSON) {
            out.println(Json.write(summary));
        } else {
            new SummaryPrinter(out, summary).print(study, finished.run());
        }
        return summary.anyFailed() ? Main.FAILED : summary.anyBroken() ? Main.EXPECTATION_BROKEN : Main.DONE;
    }
}
