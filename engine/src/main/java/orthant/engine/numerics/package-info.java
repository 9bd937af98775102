/**
 * Mathematics that knows nothing of models: small dense matrices, the sparse I - P, quadrature, Poisson weights,
 * Erlang's formulas and the completely-S test.
 */
package orthant.engine.numerics;
