/**
 * The time axis of a run: the tick in which fixed times add exactly, the parts of a repeating period, levels that
 * follow them, and the horizon.
 */
package orthant.engine.simulation.time;
