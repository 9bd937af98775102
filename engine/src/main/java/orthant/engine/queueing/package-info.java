/**
 * Queueing theory that several methods share, each idea written once.
 *
 * <p>{@link orthant.engine.queueing.Distribution} gives a law's distribution function, transform and phases. {@link
 * orthant.engine.queueing.HoldingTime} adds repairs to a service time, and {@link orthant.engine.queueing.RewardToGo}
 * adds up what lies ahead of a customer on its route.
 */
package orthant.engine.queueing;
