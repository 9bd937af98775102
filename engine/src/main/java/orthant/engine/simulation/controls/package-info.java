/**
 * Control variates from the Brownian model: martingales in the workload of the busiest stations, whose mean is 0 and
 * which explain most of a run's noise.
 */
package orthant.engine.simulation.controls;
