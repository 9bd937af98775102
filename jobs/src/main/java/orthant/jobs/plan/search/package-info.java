/**
 * Chooses which plans to solve. {@link orthant.jobs.plan.search.PlanSearch} goes through the grid from the cheapest. It
 * skips plans that an approximation finds far from a target, or that have fewer servers than one that failed, and an
 * audit then tests both rules. An {@link orthant.jobs.plan.search.Evaluator} does the solving, on this machine or on
 * Spark, with the same result.
 */
package orthant.jobs.plan.search;
