/**
 * The stationary law of a reflected diffusion in the orthant. It knows nothing of networks.
 *
 * <p>{@link orthant.engine.rbm.Recurrence} says whether there is a steady state. {@link
 * orthant.engine.rbm.StationarySolver} splits the process into closed subsets of coordinates, and gives each to the
 * closed form, to {@code projection} or to {@code montecarlo}. The process itself is in {@code process}. {@link
 * orthant.engine.rbm.BrownianMeans} is the short way in for a method that builds its own process.
 */
package orthant.engine.rbm;
