/**
 * Reads an event log into a {@link orthant.jobs.fit.reading.VisitLog}: a packed row for each visit, with its names
 * numbered and its times in seconds or the log's own unit. {@link orthant.jobs.fit.reading.LogReader} is the entry. Each
 * format is a {@code LogRows}, so that headings ({@code ColumnRoles}) and times ({@code TimeSurvey}, {@code TimeCells})
 * are settled once for all. {@code EventPairing} and {@code ArrivalInference} then make whole visits of a row for each
 * event, or of rows with no arrival.
 */
package orthant.jobs.fit.reading;
