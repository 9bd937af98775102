/**
 * Fits a model of services to distributed traces. {@link orthant.jobs.fit.traces.TraceFit} is the entry. {@code SpanJson}
 * and {@code SpanTable} read files into {@code Spans}; {@code CallTrees} joins the spans within each service into calls,
 * with their own times; and {@code CallGraph} merges the trees of one kind of request into steps and forks.
 */
package orthant.jobs.fit.traces;
