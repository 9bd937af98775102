/**
 * What both solvers of {@code transient} share: the {@code Timeline} of pieces in which all rates are constant, the
 * {@code Effort} that they may spend, and the {@code Solution} whose {@code Totals} and curves become the rows.
 */
package orthant.engine.timevarying.frame;
