/**
 * The promised entry to first passage times, {@link orthant.engine.randomization.FirstPassage}. The work is done in
 * {@code markov}.
 */
package orthant.engine.randomization;
