/**
 * Run-length control: the warm-up, one long run or independent replications, the tests for a steady state and for
 * instability, and the rule for stopping. {@link RunController} ties them together.
 */
package orthant.engine.simulation.experiment;
