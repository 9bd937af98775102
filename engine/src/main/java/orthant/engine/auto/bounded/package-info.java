/**
 * Networks whose flows depend on their waits: lines with blocking, closed loops, and those whose customers are lost or hold
 * several servers. Each class here puts a solver of {@code parametric} or {@code layered} before the fitted corrections.
 */
package orthant.engine.auto.bounded;
