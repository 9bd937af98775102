/**
 * The simulated network. {@link NetworkCompiler} turns each step into a program of operations, and the {@link
 * Interpreter} takes each {@link Customer} through them until it must wait. A station gives out the {@link Server}s
 * of its pool, whose events wake the customers again. {@link Simulator} holds the clock and the event loop.
 */
package orthant.engine.simulation.kernel;
