/**
 * A study: its models, the scenarios that its values make, and what it expects of their results.
 *
 * <p>A {@link orthant.jobs.study.Study} holds one {@link orthant.jobs.study.Design} for each model. A design's
 * {@link orthant.jobs.study.Axis axes} come from {@code vary}, {@code sample} and {@code scenarios}, and a point on them
 * is a {@link orthant.jobs.study.Scenario}: the model at those values, read by {@code orthant.jobs.format}. Scenarios
 * are numbered and made on demand, so a study of millions is small enough to send to every executor.
 */
package orthant.jobs.study;
