/**
 * The method {@code bounds}: guaranteed bounds on sojourn distributions (Melamed and Yadin 1984).
 *
 * <p>{@code SojournBounds} finds one law for each entry of a network. Where nobody overtakes it is a chain of exponential
 * phases. Otherwise {@code tagged} builds the chain of a tagged customer, and {@code markov} runs it. For a network without
 * product form, {@code ChainBounds} takes the whole chain from {@code statespace}.
 */
package orthant.engine.bounds;
