/**
 * Output analysis by batch means. A {@link StatCollector} follows each section during the run, {@link RunStatistics}
 * moves the sums into {@link Batches}, and {@link ConfidenceIntervals} and {@link Quantiles} turn those into
 * estimates.
 */
package orthant.engine.simulation.statistics;
