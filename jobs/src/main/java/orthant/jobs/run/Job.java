package orthant.jobs.run;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.spark.TaskKilledException;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.simulation.experiment.SpareCores;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.OutcomeCommit;
import orthant.jobs.store.Store;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** All that an executor needs for a run. It reads no study, model or table file. */
record Job(Study study, Store store, String engineVersion) implements Serializable {
    private static final Duration COMMIT_EVERY = Duration.ofSeconds(20);
    private static final int MOST_ROWS = 1_000_000;

    /**
     * Solves one task's items, which are in order of scenario, and commits them as it goes. If the task is killed, it
     * drops the outcome under way: one that was cut short must never be reused as that method's answer.
     *
     * @return the names of its commits
     */
    List<String> solve(long[] items, BooleanSupplier killed) {
        SpareCores.limit(Cluster.executorCores());
        Monitor monitor = new Monitor() {
            @Override
            public boolean isCancelled() {
                return killed.getAsBoolean();
            }
        };
        List<String> commits = new ArrayList<>();
        OutcomeCommit commit = null;
        long due = 0;
        int next = 0;
        while (next < items.length) {
            long number = WorkItem.scenario(items[next]);
            Scenario scenario = study.scenario(number);
            Fingerprint fingerprint = new Fingerprint(scenario, engineVersion);
            for (; next < items.length && WorkItem.scenario(items[next]) == number; next++) {
                if (commit == null) {
                    commit = new OutcomeCommit(store);
                    due = System.nanoTime() + COMMIT_EVERY.toNanos();
                }
                Question question = Question.of(
                        scenario, fingerprint, scenario.design().methods().get(WorkItem.method(items[next])));
                long start = System.nanoTime();
                Outcome outcome = question.answer(monitor);
                if (killed.getAsBoolean()) {
                    if (commit.rows() > 0) {
                        commit.publish();
                    }
                    throw new TaskKilledException();
                }
                long end = System.nanoTime();
                commit.add(question.key(), question.options(), outcome, (end - start) / 1e9);
                if (end - due > 0 || commit.rows() >= MOST_ROWS || next == items.length - 1) {
                    commits.add(commit.publish());
                    commit = null;
                }
            }
        }
        return commits;
    }
}
