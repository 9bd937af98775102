package orthant.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Json;
import orthant.jobs.plan.DecisionPrinter;
import orthant.jobs.plan.Planning;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.run.Progress;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Finds the cheapest plan that meets the targets under the file's plan key.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  orthant plan clinic.yaml",
            "  orthant plan clinic.yaml --set demand=demand*1.1 --format json",
            "  orthant plan clinic.yaml --store results && orthant report --out plan.html",
            "",
            "In the file:",
            "  plan:",
            "    choose: {nurses: {from: 1, to: 4}, doctors: {from: 5, to: 10}}",
            "    cost: nurses + 3 * doctors",
            "    targets: [{metric: sojourn_cdf, point: 240, at_least: 0.95}]"
        })
final class PlanCommand implements Callable<Integer> {
    /** Below this, a search takes less time than Spark takes to start and to store it. */
    private static final int MOST_PLANS_WITHOUT_SPARK = 10_000;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A model or study file with a plan key.")
    String file;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Fixes a parameter. May be repeated.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Runs the search on Spark and stores it here, for sql and report."
                    + " With --master, or past 10,000 plans, the default is results.")
    @Nullable
    String location;

    @Option(names = "--master", paramLabel = "URL", description = "Runs the search on this Spark master.")
    @Nullable
    String master;

    @Option(names = "--format", description = "table (the default) or json.")
    RunCommand.Format format = RunCommand.Format.TABLE;

    @Override
    public Integer call() {
        PlanningProblem brief = PlanningProblem.read(file, settings);
        Progress progress = Main.interruptibleProgress(spec);
        boolean submitted = System.getProperty("spark.master") != null;
        Planning planning = location != null || master != null || submitted || brief.size() > MOST_PLANS_WITHOUT_SPARK
                ? onSpark(brief, progress)
                : Planning.here(brief, progress);
        PrintWriter out = spec.commandLine().getOut();
        if (format == RunCommand.Format.JSON) {
            out.println(Json.write(planning.decision()));
        } else {
            new DecisionPrinter(out, planning.decision()).print();
        }
        return planning.anyFailed() ? Main.FAILED : Main.DONE;
    }

    private Planning onSpark(PlanningProblem brief, Progress progress) {
        Store store = location == null ? new StoreOption().store() : Store.at(location);
        if (store.exists()) {
            store.read(Snapshot::verified);
        }
        if (master != null) {
            Cluster.checkMaster(master);
        }
        store.create();
        progress.say("Starting Spark for " + Words.count(brief.size(), "plan") + " of '" + brief.study()
                + "', to be stored in " + store.location() + ".");
        try (Cluster cluster = Cluster.connect("orthant " + brief.study(), master)) {
            return Planning.onSpark(brief, cluster, store, progress);
        }
    }
}
