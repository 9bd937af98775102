/**
 * Rebuilds what happened from a log's rows. {@link orthant.jobs.fit.visits.CaseTraces} joins them into cases, drops
 * duplicates, imputes when customers gave up, and fills a {@link orthant.jobs.fit.visits.StepTally} for each step.
 * {@link orthant.jobs.fit.visits.StationQueues} orders the same rows by station, and {@link orthant.jobs.fit.visits.OpeningHours} finds when each stops work. These are counts and samples; no law
 * is fitted here.
 */
package orthant.jobs.fit.visits;
