/**
 * The method {@code auto}: the best answer without simulating. {@link orthant.engine.auto.Auto} chooses the way, and the
 * rest of the package is its own way for open first-come, first-served networks, which {@code CalibratedSolver} runs:
 *
 * <ol>
 *   <li>{@code TimeScaleAnalysis} fits nothing. It takes each queue's curve and wait from {@code timescale}.
 *   <li>A {@code Correction}, read from the {@code Calibration}, turns {@code WaitPredictors} into a {@code Prediction} of
 *       each wait and its error. {@code FrontStations} replaces those that can be proven, and {@code MeanWaits} makes rows.
 *   <li>{@code SojournShape} and {@code SojournCurve} do the same for the sojourn's quantiles.
 *   <li>{@code CalibrationDomain} decides whether the estimates may have ranges.
 * </ol>
 */
package orthant.engine.auto;
