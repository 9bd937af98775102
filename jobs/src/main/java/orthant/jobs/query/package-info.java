/**
 * SQL over a store. {@link orthant.jobs.query.Views} defines the views once for both kinds of
 * {@link orthant.jobs.query.SqlEngine}, DuckDB and Spark SQL, whose spellings {@link orthant.jobs.query.Dialect} evens out.
 *
 * <p>SQL has three levels of trust. Orthant's own takes stored text only as quoted literals and names. A study's must
 * first pass {@code DuckGuard} or {@code SparkGuard}. Both kinds run on an engine that is confined to the store. Only a
 * {@link orthant.jobs.query.UserQuery}, which the user typed, runs on an unrestricted one.
 */
package orthant.jobs.query;
