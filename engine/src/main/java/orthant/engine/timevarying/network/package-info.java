/**
 * The approximation for other laws, priorities and networks.
 *
 * <p>{@code Evolution} steps a {@code StationState} for each station through the cells of the timeline, and keeps a
 * {@code CellRecord} of each. From those, {@code Waits} tells how long an arrival waits, {@code Trips} adds up the means
 * along the routes, and {@code Probes} follows sample customers for the curves.
 */
package orthant.engine.timevarying.network;
