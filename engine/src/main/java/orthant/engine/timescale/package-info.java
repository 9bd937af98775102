/**
 * The Brownian model of a network over finite windows of time, which fits nothing.
 *
 * <p>From the {@link orthant.engine.timescale.WorkloadModel} comes each queue's {@code WindowResponse} to the others, and
 * so its {@link orthant.engine.timescale.VarianceTimeCurve} and robust-queueing wait.
 */
package orthant.engine.timescale;
