/**
 * Chooses which plans to solve. {@link orthant.jobs.plan.search.PlanSearch} goes through the grid from the cheapest. It
 * skips plans that an approximation finds far from a target, or that have fewer servers than one that failed, and an
 * audit then tests both rules. A {@link orthant.jobs.plan.search.Search} that picks its own plans compares them by a
 * {@link orthant.jobs.plan.search.Surrogate}, and has a {@link orthant.jobs.plan.search.Prover} decide them.
 * An {@link orthant.jobs.plan.search.Evaluator} does the solving, on this machine or on
 * Spark, with the same result.
 */
package orthant.jobs.plan.search;
