/**
 * The published parametric decompositions of an open network: {@link orthant.engine.decomposition.Qna},
 * {@link orthant.engine.decomposition.Rqna} and {@link orthant.engine.decomposition.Sbd}.
 *
 * <p>All three work on a {@code MergedNetwork} of {@code MergedStation}s, which has one class and random routing.
 * {@code Variability} gives indices of dispersion, {@code QueueFormulas} the wait at one station, and
 * {@code CensoredRouting} the routing when some stations are passed at once. {@code DispersionEquations} and
 * {@code WindowGrid} serve RQNA, and {@code GroupBrownianModel} serves SBD.
 */
package orthant.engine.decomposition;
