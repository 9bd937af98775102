/**
 * One pool with Poisson arrivals and exponential times, by {@code Randomization}.
 *
 * <p>{@code Occupancy} carries the law of the number present forwards. A {@code Prospect} carries backwards what lies
 * ahead of a customer at each place in the line. {@code TaggedArrivals} joins the two over the time of arrival, and
 * {@code PoolSolution} adds the pieces up.
 */
package orthant.engine.timevarying.pool;
