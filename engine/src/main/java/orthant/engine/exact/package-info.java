/**
 * The method {@code exact}: closed forms, and else the finite Markov chain that {@code statespace} builds.
 *
 * <p>{@code OpenLayout} decides which formula holds at each station of an open network: product form, a loss or Erlang A
 * station, or M/G/1 with priorities. {@code OpenNetwork} and {@code TimeRows} write the rows. {@code ClosedNetwork}
 * solves closed classes by convolution.
 */
package orthant.engine.exact;
