/**
 * A reflected diffusion, and the terms that its solvers share.
 *
 * <p>{@link orthant.engine.rbm.process.Srbm} holds the drift, covariance, reflection and pull, and {@link
 * orthant.engine.rbm.process.SkorokhodMap} pushes a state back into the orthant. {@link
 * orthant.engine.rbm.process.MarginalScales} sizes each coordinate by one-dimensional laws. A {@link
 * orthant.engine.rbm.process.Functional} is something whose stationary expectation is wanted.
 */
package orthant.engine.rbm.process;
