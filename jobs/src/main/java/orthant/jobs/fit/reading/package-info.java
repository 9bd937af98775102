/**
 * Reads an event log into a {@link orthant.jobs.fit.reading.VisitLog}: a packed row for each visit, with its names
 * numbered and its times in seconds or the log's own unit. Headings, date formats, time zones and daylight saving are
 * settled here, so that a new format needs only a reader that fills the same table.
 */
package orthant.jobs.fit.reading;
