/**
 * Estimates a model's parts from the tallies. {@link orthant.jobs.fit.estimation.ArrivalFit} gives streams and their
 * cyclic profiles, {@link orthant.jobs.fit.estimation.LawFit} a law for a sample of times, and {@link
 * orthant.jobs.fit.estimation.StationFit} a station's servers, capacity and patience, and through {@code ShiftFit} its shifts. Each warns where the data
 * are thin or contradict its assumptions.
 */
package orthant.jobs.fit.estimation;
