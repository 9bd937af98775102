/** What the benchmarks that do not use JMH share. */
package orthant.benchmarks.timing;
