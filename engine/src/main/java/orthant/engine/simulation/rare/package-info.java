/**
 * Events that the model says will happen, but that a run may be too short to sample. Their rates are known, so their
 * share of each figure bounds its bias, and the interval is widened by that much.
 */
package orthant.engine.simulation.rare;
