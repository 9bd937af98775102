/**
 * Bytes and text, in and out. {@link orthant.jobs.io.Inputs} opens local and Hadoop files, {@link
 * orthant.jobs.io.Encoding} and {@link orthant.jobs.io.Decoding} make text of them, and {@link
 * orthant.jobs.io.CsvInput} reads tables as spreadsheets save them, workbooks included. {@link orthant.jobs.io.Sheet} prints rows as a
 * table, CSV or JSON, and {@link orthant.jobs.io.OutputFile} replaces a file whole. {@link orthant.jobs.io.BadInput} is
 * any fault that the user can mend. Nothing here knows of models.
 */
package orthant.jobs.io;
