/**
 * Queueing theory that several methods share, each idea written once.
 *
 * <p>{@link orthant.engine.queueing.Distribution} gives a law's distribution function, transform and phases, and {@link
 * orthant.engine.queueing.HoldingTime} adds repairs to a service time. {@link orthant.engine.queueing.RewardToGo} and
 * {@link orthant.engine.queueing.ServedSojourn} add up along a route. {@link orthant.engine.queueing.BirthDeathWeights}
 * is the law of a pool, and {@link orthant.engine.queueing.FlowBalance} finds the flows of a network that loses
 * customers.
 */
package orthant.engine.queueing;
