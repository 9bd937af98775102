/**
 * Parquet files without Spark. {@link orthant.jobs.parquet.ParquetOut} writes rows under typed
 * {@link orthant.jobs.parquet.Column}s, and {@link orthant.jobs.parquet.ParquetIn} reads them.
 */
package orthant.jobs.parquet;
