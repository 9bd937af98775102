/**
 * Random variates. Each purpose has a stream of its own, made from the seed and from names alone, so scenarios that
 * share names get common random numbers.
 */
package orthant.engine.simulation.random;
