/**
 * Dai and Harrison's (1992) projection: the basic adjoint relationship as sparse least squares.
 *
 * <p>{@link orthant.engine.rbm.projection.AdjointSystem} builds the matrix in a basis that is orthonormal under a
 * reference density. {@link orthant.engine.rbm.projection.Projection} solves it at one degree, and {@link
 * orthant.engine.rbm.projection.DegreeRefinement} at rising degrees with an estimate of the error. The answer is a
 * {@link orthant.engine.rbm.projection.DensityExpansion}.
 */
package orthant.engine.rbm.projection;
