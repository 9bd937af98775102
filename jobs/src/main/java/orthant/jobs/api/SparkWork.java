package orthant.jobs.api;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.export.CatalogTable;
import orthant.jobs.plan.Planning;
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

/** Starts work on Spark, in the order that finds bad input before Spark starts where it can, and always before a write. */
final class SparkWork {
    private final Store store;
    private final @Nullable String master;
    private final @Nullable CatalogTable table;
    private final Progress progress;

    SparkWork(RunOptions options, Progress progress) {
        this.store = Store.at(options.storeOrDefault());
        this.master = options.master;
        this.table = options.table == null ? null : new CatalogTable(options.table, store);
        this.progress = progress;
        if (store.exists()) {
            // Opening it checks the manifests. The files are checked once it is known which are needed.
            store.read(Snapshot::latestRuns);
        }
        if (master != null) {
            Cluster.checkMaster(master);
        }
    }

    Summary run(Study study) {
        SqlEngine.warmUpFor(store);
        return withRunner(study, true, runner -> {
            if (table != null) {
                table.prepare(Runner.describe(study));
            }
            Runner.Finished finished = runner.run(study);
            if (table != null) {
                table.publish(finished.run());
            }
            try (SqlEngine engine = SqlEngine.bestFor(store)) {
                return Summary.of(engine, store, study, finished);
            }
        });
    }

    DryRun dryRun(Study study) {
        return withRunner(study, false, runner -> runner.dryRun(study));
    }

    Planning plan(PlanningProblem problem) {
        store.create();
        progress.say("Starting Spark for "
                + (problem.strategy() == PlanningProblem.Strategy.GRID
                        ? Words.count(problem.grid().size(), "plan")
                        : "the plans")
                + " of '" + problem.study() + "', to be stored in " + store.location() + ".");
        try (Cluster cluster = Cluster.connect("orthant " + problem.study(), master)) {
            store.read(Snapshot::verified);
            return Planning.onSpark(problem, cluster, store, progress);
        }
    }

    private <T> T withRunner(Study study, boolean writes, Function<Runner, T> work) {
        boolean judgedBySpark =
                !SqlEngine.isDuckFor(store) && !Expectations.queries(study).isEmpty();
        if (!judgedBySpark) {
            Expectations.rehearse(study, store);
            if (writes) {
                store.create();
            }
        }
        progress.say("Starting Spark for " + Words.count(study.size(), "scenario") + " of '" + study.name() + "'.");
        try (Cluster cluster = Cluster.connect("orthant " + study.name(), master)) {
            if (judgedBySpark) {
                Expectations.rehearse(study, store);
            }
            return work.apply(new Runner(cluster, store, progress));
        }
    }
}
