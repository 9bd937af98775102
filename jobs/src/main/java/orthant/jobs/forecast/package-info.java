/**
 * The table under the key {@code intervals}, and the clock of a cycle.
 *
 * <p>{@link orthant.jobs.forecast.ForecastFile} reads a table as it was exported: {@code TimeColumns} gives each row its
 * time, {@code IntervalGrid} lays the rows out over whole days, and {@code ValueColumn} reads the numbers. The result
 * takes the place of the file's name in the document, so executors and stored runs have the contents and need no file.
 * {@link orthant.jobs.forecast.Forecast} is the view of that written-out table which expressions draw on.
 *
 * <p>{@link orthant.jobs.forecast.CycleClock} goes between a model's periods and times such as "Mon 08:30".
 */
package orthant.jobs.forecast;
