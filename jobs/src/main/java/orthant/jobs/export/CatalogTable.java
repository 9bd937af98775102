package orthant.jobs.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import orthant.jobs.io.BadInput;
import orthant.jobs.parquet.Column;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.SparkEngine;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.query.Views;
import orthant.jobs.spark.Cluster;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Snapshot;
import orthant.jobs.store.Store;

/**
 * A table in Spark's catalog that holds each study's latest results, flat, in a partition of its own. A retry is a
 * run with a new id, so it is the study's rows that a run replaces: by the id, they would double.
 */
public final class CatalogTable {
    private static final Pattern NAME = Pattern.compile("(\\w+|`[^`]+`)(\\.(\\w+|`[^`]+`))*");
    private static final Dialect SQL = Dialect.SPARK;
    private static final String BUILT_IN = "spark_catalog";
    private static final String PARTITION = "study";

    /** The view of results that has the run's id. */
    private static final String VIEW = "history";

    private final String name;
    private final Store store;

    /** Checks the name, without Spark. */
    public CatalogTable(String name, Store store) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInput("--publish: '" + name + "' is not a table's name, such as lake.planning.results");
        }
        this.name = name;
        this.store = store;
    }

    /** Makes the table, or gives it the columns that a run will need, so that a fault shows before the work is done. */
    public void prepare(RunInfo run) {
        try (SparkEngine engine = SparkEngine.forDatasets()) {
            engine.adoptCatalogs();
            Views.define(engine, Snapshot.empty(store), List.of(run));
            widen(engine, new FlatTable(engine, VIEW, List.of(run)).columns());
        } catch (SqlEngine.Rejected rejected) {
            throw new BadInput("--publish: cannot write the table '" + name + "': " + rejected.getMessage());
        }
    }

    /** Replaces the rows of a finished run's study, in one statement. The table must have been prepared. */
    public void publish(RunInfo run) {
        try (SparkEngine engine = SparkEngine.forDatasets()) {
            engine.adoptCatalogs();
            store.read(snapshot -> {
                Views.define(engine, snapshot.require(run).narrowedTo(List.of(run)), List.of(run));
                FlatTable flat = new FlatTable(engine, VIEW, List.of(run));
                Set<String> own = flat.columns().stream()
                        .map(column -> fold(column.name()))
                        .collect(Collectors.toSet());
                String cells = Stream.of(engine.dataset("table " + name).columns())
                        .filter(column -> !fold(column).equals(PARTITION))
                        .map(column -> own.contains(fold(column)) ? SQL.name(column) : "null")
                        .collect(Collectors.joining(", "));
                return engine.query("insert overwrite table " + name + " partition (" + PARTITION + " = "
                        + SQL.text(run.study()) + ") select " + cells + " from (" + flat.select() + ") flat");
            });
            // Each session remembers a table's files.
            SparkSession.builder().getOrCreate().catalog().refreshTable(name);
        } catch (SqlEngine.Rejected rejected) {
            throw new IllegalStateException(
                    "the run is stored, but the table '" + name + "' could not be written: " + rejected.getMessage());
        }
    }

    private void widen(SparkEngine engine, List<Column> columns) {
        SparkSession session = engine.session();
        checkLasting(session);
        engine.query("create table if not exists " + name + definitions(columns) + " using "
                + session.conf().get("spark.sql.sources.default") + " partitioned by (" + PARTITION + ")");
        Map<String, String> types = Stream.of(
                        engine.dataset("table " + name).schema().fields())
                .collect(Collectors.toMap(field -> fold(field.name()), CatalogTable::type));
        if (!types.keySet().containsAll(List.of(PARTITION, "scenario_id", "run_id"))) {
            throw new BadInput(
                    "--publish: the table '" + name + "' exists and is not one of Orthant's, so it is left alone");
        }
        List<Column> more = new ArrayList<>();
        for (Column column : columns) {
            String type = types.get(fold(column.name()));
            if (type == null) {
                more.add(column);
            } else if (!type.equals(SQL.type(column.type()))) {
                throw new BadInput("--publish: the column '" + column.name() + "' of '" + name + "' is a " + type
                        + ", but this study's is a " + SQL.type(column.type()) + "; rename it, or use another table");
            }
        }
        if (!more.isEmpty()) {
            engine.query("alter table " + name + " add columns" + definitions(more));
        }
    }

    /** Without a metastore, Spark's own catalog ends with its context. */
    private void checkLasting(SparkSession session) {
        String first = name.split("\\.", -1)[0].replace("`", "");
        boolean named = name.contains(".")
                && (first.equals(BUILT_IN)
                        || session.conf()
                                .getOption("spark.sql.catalog." + first)
                                .isDefined());
        String catalog = named ? first : session.catalog().currentCatalog();
        if (catalog.equals(BUILT_IN)
                && !Cluster.isHosted()
                && session.conf().get("spark.sql.catalogImplementation").equals("in-memory")) {
            throw new BadInput(
                    "--publish: '" + name + "' would be in a catalog that is forgotten when this command ends."
                            + " Name a table of a catalog that spark.sql.catalog.* sets up, or set spark.sql.catalogImplementation=hive."
                            + " For a file, use orthant export");
        }
    }

    private static String definitions(List<Column> columns) {
        return columns.stream()
                .map(column -> SQL.name(column.name()) + " " + SQL.type(column.type()))
                .collect(Collectors.joining(", ", " (", ")"));
    }

    private static String type(StructField field) {
        return field.dataType().simpleString();
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
