/**
 * Solves a study on Spark, into a store. {@link orthant.jobs.run.Runner} drives three stages:
 *
 * <ol>
 *   <li>{@code WorkFinder} expands the scenarios on the executors, keys each {@code Question} by its
 *       {@code Fingerprint}, and keeps those that the store lacks.
 *   <li>{@code Packing} shares these {@code WorkItem}s among tasks, by their guessed cost.
 *   <li>{@code Job} solves a task's items, and commits them as it goes.
 * </ol>
 *
 * <p>{@link orthant.jobs.run.DryRun} stops after the first, and times a sample.
 */
package orthant.jobs.run;
