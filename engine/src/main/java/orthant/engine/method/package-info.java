/**
 * The contract of every {@link orthant.engine.method.Method}, and the {@link orthant.engine.method.Outcome} that it
 * returns: rows of {@link orthant.engine.method.Estimate estimates}, each of which says what kind of number it is. This
 * package is released API: signatures may be added, and never changed.
 *
 * <p>One guard stands around every method. Before the work, it refuses a feature that the method does not cover and
 * answers for an overloaded network. After it, it withholds unsound numbers, and adds a note for each output that was
 * not given and each key that could have no effect.
 */
package orthant.engine.method;
