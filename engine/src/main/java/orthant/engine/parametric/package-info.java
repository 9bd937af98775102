/**
 * Parametric decompositions, which fit nothing: each station is solved alone from two moments of its arrivals and services.
 *
 * <p>{@code FinitePool} and {@code ImpatientPool} solve one station, and {@code PriorityWaits} divides its wait among ranks.
 * {@code BlockingNetwork} and {@code ClosedLoop} join stations through blocking and through a fixed population.
 */
package orthant.engine.parametric;
