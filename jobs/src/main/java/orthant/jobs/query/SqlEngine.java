package orthant.jobs.query;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Sheet;
import orthant.jobs.store.Store;
import orthant.jobs.store.Table;

/** Runs SQL over Parquet files. */
public interface SqlEngine extends AutoCloseable {
    /** SQL that the engine rejected, with the engine's reason. */
    final class Rejected extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Rejected(String reason) {
            super(reason, null, false, false);
        }
    }

    Dialect dialect();

    /** Makes one or more files a view. */
    void mount(String view, Table table, List<String> files);

    /** Rejects, without running it, any SQL but one query that reads only the views. */
    void checkConfined(String sql);

    /** Runs a statement, and hands over its rows, if it has any: once all are known, or as they come if unrestricted. */
    void run(String sql, Sheet.Sink sink);

    /** Runs a statement whose result is small. */
    default Sheet query(String sql) {
        return gather(sink -> run(sql, sink));
    }

    /** Returns all the rows that a source hands over. */
    static Sheet gather(Consumer<Sheet.Sink> source) {
        List<String> names = new ArrayList<>();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        source.accept(new Sheet.Sink() {
            @Override
            public void start(List<String> columns) {
                names.addAll(columns);
            }

            @Override
            public void row(List<@Nullable Object> cells) {
                rows.add(cells);
            }
        });
        return new Sheet(names, rows);
    }

    @Override
    void close();

    /** Returns DuckDB for a local store, where it is at hand, and otherwise Spark SQL. It reaches only the store. */
    static SqlEngine bestFor(Store store) {
        return isDuckFor(store) ? DuckEngine.confinedTo(store.folder()) : new SparkEngine(true, false);
    }

    /** Unpacks DuckDB in the background if it will be needed, which takes most of a second. */
    static void warmUpFor(Store store) {
        if (isDuckFor(store)) {
            // A failure comes again, and is reported, when the engine is really opened.
            CompletableFuture<Void> unused =
                    CompletableFuture.runAsync(() -> DuckEngine.unrestricted().close());
        }
    }

    /** As {@link #bestFor}, for Orthant's own SQL with many rows, which are handed over as they come. */
    static SqlEngine streamingFor(Store store) {
        return isDuckFor(store) ? DuckEngine.unrestricted() : new SparkEngine(true, true);
    }

    /** Tells whether DuckDB can read the store here. The jar for clusters does not carry it. */
    static boolean isDuckFor(Store store) {
        return store.isLocal() && SqlEngine.class.getResource("/org/duckdb/DuckDBDriver.class") != null;
    }

    /** Returns an engine for SQL that the user typed, in the given dialect or else the best for the store. */
    static SqlEngine unrestricted(@Nullable Dialect dialect, Store store) {
        if (dialect == Dialect.DUCKDB && !isDuckFor(store)) {
            throw new BadInput(
                    "DuckDB reads only a local store, and only through the orthant launcher; use --engine spark");
        }
        return dialect != Dialect.SPARK && isDuckFor(store) ? DuckEngine.unrestricted() : new SparkEngine(false, true);
    }
}
