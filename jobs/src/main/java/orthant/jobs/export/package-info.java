/**
 * Results for other tools. A {@link orthant.jobs.export.FlatTable} is a view with a plain, typed column for each
 * parameter and each part of a detail. {@link orthant.jobs.export.FileExport} writes one as Parquet, CSV or a workbook,
 * and {@link orthant.jobs.export.CatalogTable} through Spark's catalog.
 */
package orthant.jobs.export;
