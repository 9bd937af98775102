/**
 * What a method solves: a {@link orthant.engine.model.Network}, a {@link orthant.engine.model.Diffusion} or a
 * {@link orthant.engine.model.Chain}. Models are immutable and checked when they are made. This package is released
 * API: signatures may be added, and never changed.
 *
 * <p>{@link orthant.engine.model.NetworkBuilder} and {@link orthant.engine.model.ClassBuilder} take names, as a file
 * does, and flatten them into stations, steps and sources that refer to each other by index. A network's {@code with}
 * methods copy it with one change. {@link orthant.engine.model.Feature}, {@link orthant.engine.model.Traffic} and
 * {@link orthant.engine.model.Stability} say what a network has, what flows through it, and whether it can settle.
 */
package orthant.engine.model;
