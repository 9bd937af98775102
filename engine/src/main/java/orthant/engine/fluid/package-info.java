/**
 * The method {@code fluid}: every flow at its mean rate.
 *
 * <p>{@code Trajectory} follows any {@code Dynamics} by backward Euler steps. {@code FluidNetwork} is that of a network,
 * and {@code LinearDynamics} that of a diffusion without its noise and of the {@link orthant.engine.fluid.Regulator}
 * map.
 */
package orthant.engine.fluid;
