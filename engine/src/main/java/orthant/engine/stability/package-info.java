/**
 * Whether a first-come, first-served network with every load below 1 has a steady state. It need not: where routes form
 * a loop and a station on it serves steps of different lengths, backlogs can chase each other round and grow (Bramson
 * 1994; Seidman 1994).
 *
 * <p>{@link orthant.engine.stability.FifoStability} is the way in. {@code Loop} finds the parts of a network that need a
 * test, and {@code FifoFluid} follows one part's fluid model from a backlog.
 */
package orthant.engine.stability;
