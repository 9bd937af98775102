/**
 * What {@code auto} fitted to simulated networks. A decomposition hands each {@code RawFigure} to a {@code Corrector}, and gets
 * back a {@code Prediction} with its likely error. The shipped {@code Calibration} has a {@code Correction} for each
 * {@code CorrectionName}, and for each {@code NetworkKind} and {@code RowGroup} the multiple of that error which makes a range.
 */
package orthant.engine.auto.calibration;
