/**
 * Open networks that lose nobody. {@link orthant.engine.auto.open.OpenDecomposition} takes each queue's wait from
 * {@code timescale}, and has it corrected by {@code WaitPredictors} and {@code ShapePredictors}. {@code ClassWaits} then
 * divides it among classes and priorities. {@code FrontStations} replaces the waits that can be proven, and
 * {@code OpenDomain} decides whether the rest may have ranges.
 */
package orthant.engine.auto.open;
