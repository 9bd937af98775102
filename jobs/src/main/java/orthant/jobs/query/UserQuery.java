package orthant.jobs.query;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Sheet;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;

/** SQL that a user typed. It is not restricted, and its rows are handed over as they come. */
public final class UserQuery implements Sheet.Sink {
    private final Sheet.Sink sink;
    private boolean started;

    private UserQuery(Sheet.Sink sink) {
        this.sink = sink;
    }

    /** Runs the SQL over the views, in the given dialect or else the best for the store. */
    public static void run(Store store, @Nullable Dialect dialect, String sql, Sheet.Sink sink) {
        UserQuery query = new UserQuery(sink);
        try (SqlEngine engine = SqlEngine.unrestricted(dialect, store)) {
            store.read(snapshot -> query.attempt(engine, snapshot, sql)).ifPresent(fault -> {
                throw fault;
            });
        } catch (SqlEngine.Rejected rejected) {
            throw new BadInput("the query was rejected: " + rejected.getMessage());
        }
    }

    /** The store tries again after a fault that it sees, so one that follows the first rows is returned instead. */
    private Optional<RuntimeException> attempt(SqlEngine engine, Snapshot snapshot, String sql) {
        Views.defineFor(sql, engine, snapshot, snapshot.latestRuns());
        try {
            engine.run(sql, this);
            return Optional.empty();
        } catch (RuntimeException fault) {
            if (!started) {
                throw fault;
            }
            return Optional.of(fault);
        }
    }

    @Override
    public void start(List<String> columns) {
        started = true;
        sink.start(columns);
    }

    @Override
    public void row(List<@Nullable Object> cells) {
        sink.row(cells);
    }

    @Override
    public void finish() {
        sink.finish();
    }
}
