/**
 * First passage times and stationary laws of continuous-time Markov chains. It knows nothing of networks.
 *
 * <p>A {@link orthant.engine.markov.JumpChain} is a uniformized (randomized) chain with its present distribution, and
 * {@link orthant.engine.markov.PassageBounds} turns its jumps into bounds on a distribution function. A {@link
 * orthant.engine.markov.SparseChain} lists any finite chain. If it is small, {@code MatrixExponential} gives its exact
 * law however stiff it is, as for a {@link orthant.engine.markov.PhaseType}.
 *
 * <p>{@link orthant.engine.markov.StationaryLaw} solves a chain's {@link orthant.engine.markov.BalanceEquations}, by
 * elimination where the band is narrow and else by iteration.
 */
package orthant.engine.markov;
