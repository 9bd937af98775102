/**
 * The method {@code markov}: a network's Markov chain, cut where its queues grow long.
 *
 * <p>{@link orthant.engine.truncation.Markov} solves the chain of {@code statespace} inside a growing {@code QueueRegion}.
 * {@code CutEffect} turns the change between the last two cuts into each row's range.
 */
package orthant.engine.truncation;
