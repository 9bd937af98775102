package orthant.jobs.query;

import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Collectors;
import org.duckdb.DuckDBStruct;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;
import orthant.jobs.store.Table;

/** DuckDB in memory, which answers in a second where Spark SQL takes ten. */
final class DuckEngine implements SqlEngine {
    private final Connection connection;

    private DuckEngine(boolean streaming) {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("jdbc_stream_results", String.valueOf(streaming));
        settings.setProperty(
                "temp_directory",
                Path.of(System.getProperty("java.io.tmpdir"), "orthant-" + UUID.randomUUID())
                        .toString());
        try {
            connection = DriverManager.getConnection("jdbc:duckdb:", settings);
        } catch (SQLException unusable) {
            throw new IllegalStateException(unusable);
        }
        // A store's times are readings of the clock in UTC, so only there can they be compared with now().
        query("set TimeZone = 'UTC'");
    }

    static DuckEngine unrestricted() {
        return new DuckEngine(true);
    }

    /** Returns an engine that can open nothing outside a folder, load no extension, and change neither rule. */
    static DuckEngine confinedTo(String folder) {
        DuckEngine engine = new DuckEngine(false);
        engine.query("set allowed_directories = [" + Dialect.DUCKDB.text(folder) + ", " + literally(folder) + "]");
        engine.query("set autoload_known_extensions = false");
        engine.query("set enable_external_access = false");
        engine.query("set lock_configuration = true");
        return engine;
    }

    /** Returns a path as a literal in which no character is a wildcard. */
    private static String literally(String path) {
        return Dialect.DUCKDB.text(path.replaceAll("[\\[*?]", "[$0]"));
    }

    @Override
    public void checkConfined(String sql) {
        DuckGuard.check(this, sql);
    }

    @Override
    public Dialect dialect() {
        return Dialect.DUCKDB;
    }

    @Override
    public void mount(String view, Table table, List<String> files) {
        String list = files.stream().map(DuckEngine::literally).collect(Collectors.joining(", "));
        query("create or replace temporary view " + view + " as select * from read_parquet([" + list
                + "], hive_partitioning = false)");
    }

    @Override
    public void run(String sql, Sheet.Sink sink) {
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return;
            }
            try (ResultSet rows = statement.getResultSet()) {
                List<String> columns = new ArrayList<>();
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    columns.add(rows.getMetaData().getColumnLabel(i));
                }
                boolean more = rows.next();
                sink.start(columns);
                for (; more; more = rows.next()) {
                    List<@Nullable Object> cells = new ArrayList<>();
                    for (int i = 1; i <= columns.size(); i++) {
                        boolean time = rows.getMetaData().getColumnType(i) == java.sql.Types.TIMESTAMP;
                        cells.add(cell(time ? rows.getObject(i, java.time.LocalDateTime.class) : rows.getObject(i)));
                    }
                    sink.row(cells);
                }
                sink.finish();
            }
        } catch (SQLException rejected) {
            throw new Rejected(
                    String.valueOf(rejected.getMessage()).replaceFirst("(?s)^.*pending query result\\s*Error: ", ""));
        }
    }

    private static @Nullable Object cell(@Nullable Object value) throws SQLException {
        if (value instanceof Array array) {
            List<@Nullable Object> items = new ArrayList<>();
            for (Object item : (Object[]) array.getArray()) {
                items.add(cell(item));
            }
            return items;
        }
        if (value instanceof DuckDBStruct struct) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            for (Map.Entry<String, Object> field : struct.getMap().entrySet()) {
                fields.put(field.getKey(), cell(field.getValue()));
            }
            return fields;
        }
        return value instanceof Timestamp time
                ? time.toLocalDateTime().toString()
                : value instanceof java.time.temporal.Temporal ? value.toString() : value;
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException stuck) {
            throw new IllegalStateException(stuck);
        }
    }
}
