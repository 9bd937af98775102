package orthant.jobs.plan.search;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.run.Progress;
import orthant.jobs.study.Design;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;

/** Solves batches on this machine's cores, and stores nothing. */
public record LocalEvaluator(PlanningProblem problem, Progress progress) implements Evaluator {
    /** Most batches end sooner, and a bar for each would only flicker. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    @Override
    public List<Outcome> solve(List<Design> batch) {
        Study study = new Study(problem.study(), batch);
        Bar bar = new Bar(progress, study.size());
        List<Outcome> outcomes = LongStream.range(0, study.size())
                .parallel()
                .mapToObj(number -> progress.isCancelled() ? CANCELLED : solve(study.scenario(number), bar))
                .toList();
        bar.close();
        return outcomes;
    }

    private Outcome solve(Scenario scenario, Bar bar) {
        Part part = new Part(bar);
        Outcome outcome = scenario.solve(scenario.design().methods().get(0), part);
        part.progress(1, "");
        return problem.trim(outcome);
    }

    /** The progress of a batch, as the mean of its parts'. */
    private static final class Bar {
        private final Progress progress;
        private final long parts;
        private final long due = System.nanoTime() + QUIET.toNanos();
        private double done;
        private boolean shown;

        Bar(Progress progress, long parts) {
            this.progress = progress;
            this.parts = parts;
        }

        synchronized void add(double share) {
            done += share;
            if (System.nanoTime() - due > 0) {
                shown = true;
                progress.progress(Math.min(0.99, done / parts), "of this round");
            }
        }

        synchronized void close() {
            if (shown && !progress.isCancelled()) {
                progress.progress(1, "of this round");
            }
        }
    }

    private static final class Part implements Monitor {
        private final Bar bar;
        private double done;

        Part(Bar bar) {
            this.bar = bar;
        }

        @Override
        public void progress(double share, String state) {
            bar.add(Math.max(0, share - done));
            done = Math.max(done, share);
        }

        @Override
        public boolean isCancelled() {
            return bar.progress.isCancelled();
        }
    }
}
