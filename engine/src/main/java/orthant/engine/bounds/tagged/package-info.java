/**
 * The Markov chain of one tagged customer and of the others who can still affect it.
 *
 * <p>A {@link orthant.engine.bounds.tagged.TaggedRoute} plans what the state holds at each step. A {@link
 * orthant.engine.bounds.tagged.Truncation} keeps finitely many counts, {@link orthant.engine.bounds.tagged.TaggedChain}
 * jumps among them without storing a matrix, and {@link orthant.engine.bounds.tagged.TruncationRefinement} grows the
 * truncation until the bounds are close.
 */
package orthant.engine.bounds.tagged;
