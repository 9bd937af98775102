/**
 * Finds the best plan that meets some targets. {@link orthant.jobs.plan.Planning} is the entry: it runs a search,
 * here or on Spark, and gives a {@link orthant.jobs.plan.Decision}. Beneath it, each layer uses only those before it:
 * {@code problem} is what was asked, {@code selection} judges plans from their estimates, and {@code search} chooses
 * which to solve next, as do {@code local} and {@code roster} where the plans cannot be listed.
 * This package adds what a reader needs beside the answer: caveats, and the worth of one more
 * server.
 */
package orthant.jobs.plan;
