/**
 * The process's one Spark context: finding or starting it, sharing it, and stopping it when its last user is done,
 * unless it is a host's. A {@link orthant.jobs.spark.Parcel} takes a value to its executors under any serializer.
 */
package orthant.jobs.spark;
