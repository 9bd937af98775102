package orthant.jobs.api;

import org.jspecify.annotations.Nullable;

/** Where work on Spark is done and stored. It is immutable. */
public final class RunOptions {
    /** The store {@code results}, and spark-submit's master or else all of this machine's cores. */
    public static final RunOptions DEFAULT = new RunOptions(null, null, null);

    private final @Nullable String store;
    final @Nullable String master;
    final @Nullable String table;

    private RunOptions(@Nullable String store, @Nullable String master, @Nullable String table) {
        this.store = store;
        this.master = master;
        this.table = table;
    }

    /** Returns a copy with a store, by path or URI. Null stands for the default. */
    public RunOptions withStore(@Nullable String location) {
        return new RunOptions(location, master, table);
    }

    /** Returns a copy with a Spark master, such as {@code local[4]}. Null stands for the default. */
    public RunOptions withMaster(@Nullable String url) {
        return new RunOptions(store, url, table);
    }

    /** Returns a copy with which a run also writes its results to a table of Spark's catalog. Null stands for none. */
    public RunOptions withPublish(@Nullable String name) {
        return new RunOptions(store, master, name);
    }

    boolean asksForSpark() {
        return store != null || master != null || System.getProperty("spark.master") != null;
    }

    String storeOrDefault() {
        return store == null ? ResultStore.DEFAULT : store;
    }
}
