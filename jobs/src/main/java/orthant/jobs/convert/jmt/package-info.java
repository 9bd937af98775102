/**
 * Converts models of Java Modelling Tools. {@link orthant.jobs.convert.jmt.JmtImport} reads the XML into nodes, folds
 * those that take no time into the routing, and writes each class's steps, stations and laws.
 */
package orthant.jobs.convert.jmt;
