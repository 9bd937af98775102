/**
 * Prints the results of the typed calls: a printer each for an answer, a check, a run's summary and a plan's decision.
 * Printers compute no figure. They choose rows, word them, and keep users' text from steering a terminal.
 */
package orthant.jobs.print;
