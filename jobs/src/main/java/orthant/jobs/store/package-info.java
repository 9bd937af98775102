/**
 * The append-only store of results, in three layers.
 *
 * <ul>
 *   <li>Bytes: a {@code Volume} is a local or Hadoop file system, which holds each
 *       {@link orthant.jobs.store.Table} as Parquet files.
 *   <li>Commits: a {@code Draft} is published whole, under a {@code Manifest} of checksums.
 *       {@link orthant.jobs.store.OutcomeCommit} holds outcomes, and {@link orthant.jobs.store.RunLog} the start and the
 *       end of a run.
 *   <li>Readers: {@link orthant.jobs.store.Store#read} gives a {@link orthant.jobs.store.Snapshot}, and starts again if
 *       the {@link orthant.jobs.store.Compactor} took its files away.
 * </ul>
 */
package orthant.jobs.store;
