/**
 * From a {@link orthant.engine.auto.rows.Decomposition} to rows with ranges, whatever the kind of network.
 *
 * <p>A decomposition gives {@code Means}, which {@code MeanRows} turns into rows. For percentiles it gives a
 * {@code SojournShape}, usually by {@code RouteVariance}, from which a {@code SojournCurve} is drawn.
 */
package orthant.engine.auto.rows;
