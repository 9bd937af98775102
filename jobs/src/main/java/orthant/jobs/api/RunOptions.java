package orthant.jobs.api;

import org.jspecify.annotations.Nullable;

/** Where work on Spark is done and stored. It is immutable. */
public final class RunOptions {
    /** The store {@code results}, and spark-submit's master or else all of this machine's cores. */
    public static final RunOptions DEFAULT = new RunOptions(null, null);

    private final @Nullable String store;
    final @Nullable String master;

    private RunOptions(@Nullable String store, @Nullable String master) {
        this.store = store;
        this.master = master;
    }

    /** Returns a copy with a store, by path or URI. Null stands for the default. */
    public RunOptions withStore(@Nullable String location) {
        return new RunOptions(location, master);
    }

    /** Returns a copy with a Spark master, such as {@code local[4]}. Null stands for the default. */
    public RunOptions withMaster(@Nullable String url) {
        return new RunOptions(store, url);
    }

    boolean asksForSpark() {
        return store != null || master != null || System.getProperty("spark.master") != null;
    }

    String storeOrDefault() {
        return store == null ? ResultStore.DEFAULT : store;
    }
}
