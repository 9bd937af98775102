package orthant.jobs.query;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Causes;
import orthant.jobs.io.Inputs;
import orthant.jobs.io.Sheet;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.Table;
import scala.Tuple2;

/** Spark SQL, for any store. It uses the process's Spark context, or starts one. */
public final class SparkEngine implements SqlEngine {
    private final Cluster cluster = Cluster.connect("orthant sql", null);
    private final SparkSession shared = SparkSession.builder().getOrCreate();
    private final SparkSession session = shared.newSession();
    private final boolean streaming;

    /** A confined session takes no path for a table, and leaves text as it is, whatever the site's settings. */
    SparkEngine(boolean confined, boolean streaming) {
        this.streaming = streaming;
        session.conf().set("spark.sql.ansi.enabled", "true");
        // As in DuckDB, so that a store's times can be compared with now().
        session.conf().set("spark.sql.session.timeZone", "UTC");
        if (confined) {
            Stream.of("runSQLOnFiles", "variable.substitute", "parser.escapedStringLiterals", "caseSensitive")
                    .forEach(setting -> session.conf().set("spark.sql." + setting, "false"));
        }
    }

    /** Returns an engine for Orthant's own SQL, whose results stay in Spark. */
    public static SparkEngine forDatasets() {
        return new SparkEngine(true, true);
    }

    /** Returns the session, which is this engine's own. */
    public SparkSession session() {
        return session;
    }

    /** Returns a query's rows, in that session. */
    public Dataset<Row> dataset(String sql) {
        return rejecting(() -> session.sql(sql));
    }

    /** Takes over the catalogs of the process's session, which a notebook may have set, and its current database. */
    public void adoptCatalogs() {
        scala.collection.Iterator<Tuple2<String, String>> settings =
                shared.conf().getAll().iterator();
        while (settings.hasNext()) {
            Tuple2<String, String> setting = settings.next();
            if (setting._1().matches("spark\\.sql\\.(catalog\\..+|defaultCatalog|sources\\.default)")) {
                session.conf().set(setting._1(), setting._2());
            }
        }
        session.catalog().setCurrentCatalog(shared.catalog().currentCatalog());
        String database = shared.catalog().currentDatabase();
        if (!database.isEmpty()) {
            session.catalog().setCurrentDatabase(database);
        }
    }

    @Override
    public void checkConfined(String sql) {
        // The parser takes its settings from the thread's active session.
        SparkGuard.check(rejecting(() -> session.withActive(() -> parse(sql))));
    }

    private LogicalPlan parse(String sql) {
        try {
            return session.sessionState().sqlParser().parsePlan(sql);
        } catch (ParseException malformed) {
            throw TableScope.refusal("it does not parse: "
                    + String.valueOf(malformed.getMessage())
                            .strip()
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
    }

    @Override
    public Dialect dialect() {
        return Dialect.SPARK;
    }

    @Override
    public void mount(String view, Table table, List<String> files) {
        String schema = table.columns().stream()
                .map(column -> column.name() + " " + dialect().type(column.type()))
                .collect(Collectors.joining(", "));
        String[] paths = files.stream()
                .map(file -> (Inputs.isUri(file) ? "" : "file:") + file.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"))
                .toArray(String[]::new);
        try {
            session.read()
                    .schema(schema)
                    .option("recursiveFileLookup", "true")
                    .option("parquet.page.verify-checksum.enabled", "true")
                    .parquet(paths)
                    .createOrReplaceTempView(view);
        } catch (Exception unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }

    @Override
    public void run(String sql, Sheet.Sink sink) {
        Dataset<Row> result = dataset(sql);
        Iterator<Row> rows = rejecting(() ->
                streaming ? result.toLocalIterator() : result.collectAsList().iterator());
        boolean more = rejecting(rows::hasNext);
        sink.start(List.of(result.columns()));
        for (; more; more = rejecting(rows::hasNext)) {
            sink.row(cells(rows.next()));
        }
        sink.finish();
    }

    private static <T> T rejecting(Supplier<T> work) {
        try {
            return work.get();
        } catch (Rejected rejected) {
            throw rejected;
        } catch (Exception fault) {
            // Scala throws checked exceptions without declaring them.
            if (fault instanceof AnalysisException
                    || fault instanceof ArithmeticException
                    || fault instanceof IllegalArgumentException) {
                throw new Rejected(Causes.describe(fault));
            }
            throw new IllegalStateException(fault);
        }
    }

    private static List<@Nullable Object> cells(Row row) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            cells.add(row.isNullAt(i) ? null : cell(row, i));
        }
        return cells;
    }

    private static Object cell(Row row, int index) {
        DataType type = row.schema().fields()[index].dataType();
        if (type instanceof ArrayType) {
            return new ArrayList<>(row.getList(index));
        }
        if (type instanceof MapType) {
            return new LinkedHashMap<>(row.getJavaMap(index));
        }
        if (type instanceof StructType struct) {
            Iterator<@Nullable Object> values = cells(row.getStruct(index)).iterator();
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            Stream.of(struct.fieldNames()).forEach(name -> fields.put(name, values.next()));
            return fields;
        }
        Object value = row.get(index);
        return value instanceof java.time.temporal.Temporal ? value.toString() : value;
    }

    @Override
    public void close() {
        cluster.close();
    }
}
