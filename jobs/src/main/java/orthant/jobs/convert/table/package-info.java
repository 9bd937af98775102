/**
 * Converts CSV tables. {@link orthant.jobs.convert.table.TableImport} reads a row for each station, with routing in
 * further columns or in a second table.
 */
package orthant.jobs.convert.table;
