package orthant.jobs.export;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import orthant.jobs.parquet.Column;
import orthant.jobs.query.Dialect;
import orthant.jobs.query.ParamsColumn;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.store.RunInfo;
import orthant.jobs.store.Table;

/** A view as a table whose cells are all plain: numbers, texts and moments. */
public final class FlatTable {
    /** A column, and the SQL for its cells. */
    private record Field(Column column, String sql) {}

    /** The keys of a detail such as {@code step=again,period=3}. Every table has them all, so that its shape is steady. */
    private static final List<Column> DETAILS = List.of(
            new Column("step", Column.Type.TEXT),
            new Column("entry", Column.Type.TEXT),
            new Column("with", Column.Type.TEXT),
            new Column("face", Column.Type.TEXT),
            new Column("state", Column.Type.TEXT),
            new Column("period", Column.Type.LONG),
            new Column("at", Column.Type.DOUBLE),
            new Column("fate", Column.Type.TEXT));

    private static final List<Column> KNOWN = Stream.concat(
                    Stream.of(
                            new Column("reference_method", Column.Type.TEXT),
                            new Column("reference", Column.Type.DOUBLE),
                            new Column("relative_error", Column.Type.DOUBLE)),
                    Stream.of(Table.values()).flatMap(table -> table.columns().stream()))
            .toList();

    /** No parameter's column takes one of these names, in any view, so it has one name in all of them. */
    private static final Set<String> TAKEN = Stream.concat(
                    DETAILS.stream().map(Column::name),
                    Stream.of(
                            ("study scenario_id model run_id method options status message notes seconds metric station customer_class"
                                            + " point detail value lower upper kind reference_method reference relative_error")
                                    .split(" ", -1)))
            .collect(Collectors.toSet());

    private final Dialect dialect;
    private final String view;
    private final List<Field> fields = new ArrayList<>();

    /** Flattens a view that the engine has, whose rows are of the given runs. */
    public FlatTable(SqlEngine engine, String view, List<RunInfo> runs) {
        this.dialect = engine.dialect();
        this.view = view;
        for (String name :
                engine.query("select * from " + view + " where false").columns()) {
            if (name.equals("params")) {
                addParameters(new ParamsColumn(runs).fields());
            } else {
                add(KNOWN.stream()
                        .filter(column -> column.name().equals(name))
                        .findFirst()
                        .orElseThrow());
            }
            if (name.equals("detail")) {
                DETAILS.forEach(this::addDetail);
            }
        }
    }

    public List<Column> columns() {
        return fields.stream().map(Field::column).toList();
    }

    /** Returns the query for the rows, in no order. A moment comes as a count of microseconds since 1970. */
    public String select() {
        return fields.stream()
                .map(field -> field.sql() + " as " + dialect.name(field.column().name()))
                .collect(Collectors.joining(", ", "select ", " from " + view));
    }

    /** As {@link #select}, in order of the columns. A hash is in no useful order, and a detail's text puts 10 before 2. */
    public String selectInOrder() {
        return columns().stream()
                .map(Column::name)
                .filter(name -> !name.equals("scenario_id") && !name.equals("detail"))
                .map(name -> dialect.name(name) + " nulls first")
                .collect(Collectors.joining(", ", "select * from (" + select() + ") flat order by ", ""));
    }

    private void add(Column column) {
        String name = column.name();
        fields.add(
                switch (column.type()) {
                    case TIME -> new Field(new Column(name, Column.Type.INSTANT), dialect.microseconds(name));
                    case TEXTS ->
                        new Field(new Column(name, Column.Type.TEXT), "nullif(" + dialect.lines(name) + ", '')");
                    default -> new Field(column, name);
                });
    }

    private void addParameters(List<Column> parameters) {
        Set<String> used = new HashSet<>(TAKEN);
        parameters.forEach(parameter -> used.add(fold(parameter.name())));
        for (Column parameter : parameters) {
            String name = parameter.name();
            if (TAKEN.contains(fold(name))) {
                while (!used.add(fold(name))) {
                    name = "param_" + name;
                }
            }
            fields.add(new Field(new Column(name, parameter.type()), "params." + dialect.name(parameter.name())));
        }
    }

    /** A name may hold a comma, so a value runs up to the next key. */
    private void addDetail(Column key) {
        String keys = DETAILS.stream().map(Column::name).collect(Collectors.joining("|"));
        String pattern = "(?s)(?:^|,)" + key.name() + "=(.*?)(?:,(?:" + keys + ")=|$)";
        fields.add(new Field(
                key,
                "try_cast(nullif(regexp_extract(detail, " + dialect.text(pattern) + ", 1), '') as "
                        + dialect.type(key.type()) + ")"));
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
