/** What a command needs of its terminal: standard output, a progress bar and Ctrl-C. */
package orthant.jobs.cli.terminal;
