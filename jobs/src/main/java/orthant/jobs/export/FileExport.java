package orthant.jobs.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.OutputFile;
import orthant.jobs.io.Sheet;
import orthant.jobs.parquet.Column;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;

/** Writes one view of a store to a file, whole or not at all. */
public final class FileExport {
    /**
     * A file that was written.
     *
     * @param unsolved the outcomes of its runs that are not {@code solved}, which a table of estimates does not show
     */
    public record Written(long rows, int columns, long unsolved) {}

    private final Store store;
    private final String view;
    private final FileFormat format;
    private final OutputFile file;

    /** Checks the view's name and the destination. */
    public FileExport(Store store, String view, String path) {
        this.store = store;
        this.view = view.toLowerCase(Locale.ROOT);
        if (!Views.NAMES.contains(this.view)) {
            throw new BadInput("--view: " + Words.unknown("view", view, Views.NAMES));
        }
        format = FileFormat.of(path);
        file = OutputFile.at("--out", path, List.of(store.location()));
    }

    public Written write() {
        try (SqlEngine engine = SqlEngine.streamingFor(store)) {
            return store.read(snapshot -> write(engine, snapshot));
        }
    }

    private Written write(SqlEngine engine, Snapshot snapshot) {
        Views.defineFor(view, engine, snapshot, snapshot.latestRuns());
        boolean history = view.equals("history");
        List<RunInfo> runs = history ? snapshot.finishedRuns() : snapshot.latestRuns();
        FlatTable table = new FlatTable(engine, view, runs);
        long rows = count(engine, view);
        format.checkRoom(rows, table.columns().size());
        file.replace(out -> copy(engine, table, out));
        boolean estimates = table.columns().contains(new Column("metric", Column.Type.TEXT));
        String outcomes = history ? "_all_outcomes" : "outcomes";
        return new Written(
                rows, table.columns().size(), estimates ? count(engine, outcomes + " where status <> 'solved'") : 0);
    }

    private static long count(SqlEngine engine, String rows) {
        return Long.parseLong(String.valueOf(
                engine.query("select count(*) from " + rows).rows().get(0).get(0)));
    }

    private void copy(SqlEngine engine, FlatTable table, OutputStream out) throws IOException {
        List<Column> columns = table.columns();
        FileFormat.Writer writer = format.open(view, columns, out);
        try {
            engine.run(table.selectInOrder(), new Sheet.Sink() {
                @Override
                public void start(List<String> names) {}

                @Override
                public void row(List<@Nullable Object> cells) {
                    writer.add(withMoments(columns, cells));
                }
            });
        } catch (UncheckedIOException unwritable) {
            throw unwritable.getCause();
        }
        writer.finish();
    }

    private static List<@Nullable Object> withMoments(List<Column> columns, List<@Nullable Object> cells) {
        List<@Nullable Object> typed = new ArrayList<>(cells);
        for (int c = 0; c < typed.size(); c++) {
            if (columns.get(c).type() == Column.Type.INSTANT && typed.get(c) instanceof Long micros) {
                typed.set(c, Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
            }
        }
        return typed;
    }
}
