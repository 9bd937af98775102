/**
 * Fits a model to an event log. {@link orthant.jobs.fit.Fit} is the entry, and goes through three layers: {@code
 * reading} turns a file into rows, {@code visits} rebuilds each case's path from them, and {@code estimation} fits
 * arrivals, laws and servers. Then {@code check} simulates the model, to set its predictions beside the log. {@code traces} fits spans in place of a log. {@link
 * orthant.jobs.fit.LogWriter} goes the other way, from a model to a log.
 */
package orthant.jobs.fit;
