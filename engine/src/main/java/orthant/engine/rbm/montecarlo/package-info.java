/**
 * Simulation of a reflected diffusion, for what projections cannot reach.
 *
 * <p>{@link orthant.engine.rbm.montecarlo.MultilevelMonteCarlo} adds corrections from ever shorter steps to one long,
 * coarse path. Each path is an {@link orthant.engine.rbm.montecarlo.EulerChain}.
 */
package orthant.engine.rbm.montecarlo;
