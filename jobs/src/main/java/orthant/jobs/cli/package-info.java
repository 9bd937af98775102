/**
 * The command line. Each command parses its options, makes a call in {@code orthant.jobs.api}, and hands the result to
 * a printer. {@link orthant.jobs.cli.Main} turns faults into messages and exit statuses. What belongs to a process is
 * also here: progress on standard error, Ctrl-C, and a pipe that closes.
 */
package orthant.jobs.cli;
