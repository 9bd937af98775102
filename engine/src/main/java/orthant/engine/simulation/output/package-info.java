/**
 * The rows that a run gives: which they are, how each is estimated from the batches, and which one must reach the
 * precision.
 */
package orthant.engine.simulation.output;
