/**
 * Converts a wafer fab given as the tables of the SMT2020 testbed. {@link orthant.jobs.convert.fab.FabImport} is the
 * entry. It reads each table as {@code FabRow}s, makes a class of each order along its {@code FabRoute}, and a station
 * of each {@code ToolGroup}, with the outages that {@code FabCalendars} attaches to it.
 */
package orthant.jobs.convert.fab;
