package orthant.jobs.plan.search;

import java.util.List;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.study.Design;

/** Solves a search's batches of work, here or on Spark. Where it does so changes no result. */
@FunctionalInterface
public interface Evaluator {
    /**
     * Returns an outcome for each scenario of the designs, in order. Each design has one method. Work that was cancelled
     * is exhausted.
     */
    List<Outcome> solve(List<Design> batch);

    /** The outcome of work that was cancelled before it gave anything. */
    Outcome CANCELLED = Outcome.without(Status.EXHAUSTED, "cancelled");
}
