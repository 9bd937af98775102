/**
 * The Markov chain of a network with phase-type laws, built state by state under the simulator's rules.
 *
 * <p>A {@link orthant.engine.statespace.NetworkState} lists tokens, one for each customer or clock. {@code Transitions}
 * finds the clocks that can ring in a state, and {@code Movements} says what then happens. {@link
 * orthant.engine.statespace.NetworkChain} explores the states and solves their law, {@link
 * orthant.engine.statespace.ChainMeans} reads the means and shares from it, and {@link
 * orthant.engine.statespace.ChainCurves} follows a tagged customer for the distributions. {@link
 * orthant.engine.statespace.ChainConditions} says beforehand whether a network has such a chain, and a {@link
 * orthant.engine.statespace.Cut} makes an infinite one finite.
 */
package orthant.engine.statespace;
