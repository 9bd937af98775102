/**
 * Work on a study at its parameters' own values, without Spark or a store. {@link orthant.jobs.solve.Check} describes
 * it without solving, and {@link orthant.jobs.solve.FileSolver} gives an {@link orthant.jobs.solve.Answer} for each
 * model and method.
 */
package orthant.jobs.solve;
