/**
 * The process's one Spark context: finding or starting it, sharing it, and stopping it when its last user is done.
 */
package orthant.jobs.spark;
