/**
 * Discrete-event simulation. {@link Simulation} is the method, and {@link EventLog} hands over a run's visits one by
 * one. The packages below are layers, each of which uses only those before it: events, time, random, statistics, policy,
 * kernel, controls, output, rare and experiment.
 */
package orthant.engine.simulation;
