package orthant.jobs.api;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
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

/** The steps of a run, in the order that finds bad input before Spark starts where it can, and always before a write. */
final class SparkWork {
    private final Study study;
    private final Store store;
    private final @Nullable String master;
    private final Progress progress;

    SparkWork(Study study, RunOptions options, Progress progress) {
        this.study = study;
        this.store = Store.at(options.storeOrDefault());
        this.master = options.master;
        this.progress = progress;
    }

    Summary run() {
        return onSpark(true, runner -> {
            Runner.Finished finished = runner.run(study);
            try (SqlEngine engine = SqlEngine.bestFor(store)) {
                return Summary.of(engine, store, study, finished);
            }
        });
    }

    DryRun dryRun() {
        return onSpark(false, runner -> runner.dryRun(study));
    }

    private <T> T onSpark(boolean writes, Function<Runner, T> work) {
        if (store.exists()) {
            store.read(Snapshot::verified);
        }
        if (master != null) {
            Cluster.checkMaster(master);
        }
        boolean onDuck = SqlEngine.isDuckFor(store);
        if (onDuck) {
            Expectations.rehearse(study, store);
        }
        if (writes && (onDuck || Expectations.queries(study).isEmpty())) {
            store.create();
        }
        progress.say("Starting Spark for " + Words.count(study.size(), "scenario") + " of '" + study.name() + "'.");
        try (Cluster cluster = Cluster.connect("orthant " + study.name(), master)) {
            if (!onDuck) {
                Expectations.rehearse(study, store);
            }
            return work.apply(new Runner(cluster, store, progress));
        }
    }
}
