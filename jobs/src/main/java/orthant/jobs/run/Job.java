package orthant.jobs.run;

import java.io.Serializable;
import java.time.Duration;
import orthant.engine.method.Outcome;
import orthant.jobs.store.Batch;
import orthant.jobs.store.Store;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** All that an executor needs for a run. It reads no study, model or table file. */
record Job(Study study, Store store, String engineVersion) implements Serializable {
    private static final Duration COMMIT_EVERY = Duration.ofSeconds(20);
    private static final int MOST_ROWS = 1_000_000;

    /** Solves one task's items, which are in order of scenario, and commits them as it goes. */
    void solve(long[] items) {
        Batch batch = null;
        long due = 0;
        int next = 0;
        while (next < items.length) {
            long number = Item.scenario(items[next]);
            Scenario scenario = study.scenario(number);
            Fingerprint fingerprint = new Fingerprint(scenario, engineVersion);
            for (; next < items.length && Item.scenario(items[next]) == number; next++) {
                if (batch == null) {
                    batch = new Batch(store);
                    due = System.nanoTime() + COMMIT_EVERY.toNanos();
                }
                Question question = Question.of(
                        scenario, fingerprint, scenario.design().methods().get(Item.method(items[next])));
                long start = System.nanoTime();
                Outcome outcome = question.answer();
                long end = System.nanoTime();
                batch.add(question.key(), question.options(), outcome, (end - start) / 1e9);
                if (end - due > 0 || batch.rows() >= MOST_ROWS || next == items.length - 1) {
                    batch.commit();
                    batch = null;
                }
            }
        }
    }
}
