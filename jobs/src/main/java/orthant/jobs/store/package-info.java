/**
 * The append-only store of results, in four layers.
 *
 * <ul>
 *   <li>Bytes: a {@code Volume} is a local or Hadoop file system, which holds each
 *       {@link orthant.jobs.store.Table} as Parquet files.
 *   <li>Commits: a {@code Draft} is published whole, under a {@code Manifest} of checksums.
 *       {@link orthant.jobs.store.OutcomeCommit} holds outcomes, and {@link orthant.jobs.store.RunLog} the start and the
 *       end of a run.
 *   <li>Readers: {@link orthant.jobs.store.Store#read} gives a {@link orthant.jobs.store.Snapshot}, by way of the
 *       {@code ManifestIndex}, and starts again if its files were taken away.
 *   <li>Upkeep: the {@link orthant.jobs.store.Compactor}, the {@link orthant.jobs.store.Forgetter} and the
 *       {@link orthant.jobs.store.Repairer} replace commits, by the steps of the {@code Rewriter}.
 * </ul>
 */
package orthant.jobs.store;
