/**
 * Simulation of a reflected diffusion, for what projections cannot reach.
 *
 * <p>{@link orthant.engine.rbm.montecarlo.MultilevelMonteCarlo} adds corrections from ever shorter steps to coarse paths.
 * Each {@code MonteCarloLevel} runs a {@code PathBundle} or two: an {@link orthant.engine.rbm.montecarlo.EulerChain} in each of
 * many {@code Lanes}. {@code MartingaleControls} take most of the noise out of the averages.
 */
package orthant.engine.rbm.montecarlo;
