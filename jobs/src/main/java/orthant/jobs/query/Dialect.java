package orthant.jobs.query;

import java.util.Map;
import java.util.stream.Collectors;
import orthant.jobs.parquet.Column;

/** The few things that DuckDB and Spark SQL spell differently. */
public enum Dialect {
    DUCKDB,
    SPARK;

    /** Returns a text as an SQL literal. */
    public String text(String text) {
        return "'"
                + (this == DUCKDB
                        ? text.replace("'", "''")
                        : text.replace("\\", "\\\\").replace("'", "\\'")) + "'";
    }

    /** Returns a number as an SQL double. */
    public String number(double value) {
        return "cast('" + value + "' as double)";
    }

    /** Returns a name as a quoted identifier. */
    public String name(String name) {
        String quote = this == DUCKDB ? "\"" : "`";
        return quote + name.replace(quote, quote + quote) + quote;
    }

    /** Returns a map's value for a key, or null. */
    String lookUp(String map, String key) {
        return (this == DUCKDB ? "map_extract_value(" : "try_element_at(") + map + ", " + text(key) + ")";
    }

    /** Returns a list of texts as one text, a line for each. */
    public String lines(String list) {
        return (this == DUCKDB ? "array_to_string(" : "array_join(") + list + ", chr(10))";
    }

    /** Returns one of a store's times as microseconds since 1970. */
    public String microseconds(String time) {
        return this == DUCKDB ? "epoch_us(" + time + ")" : "unix_micros(cast(" + time + " as timestamp))";
    }

    /** Returns a struct of expressions by name, or null if there are none. */
    String struct(Map<String, String> fields) {
        if (fields.isEmpty()) {
            return "cast(null as " + type(Column.Type.TEXT) + ")";
        }
        return fields.entrySet().stream()
                .map(field -> (this == DUCKDB ? name(field.getKey()) + " := " : text(field.getKey()) + ", ")
                        + field.getValue())
                .collect(Collectors.joining(", ", this == DUCKDB ? "struct_pack(" : "named_struct(", ")"));
    }

    /** Returns the name of a type. */
    public String type(Column.Type type) {
        return switch (type) {
            case TEXT -> "string";
            case LONG -> "bigint";
            case DOUBLE -> "double";
            case TIME -> this == DUCKDB ? "timestamp" : "timestamp_ntz";
            case INSTANT -> this == DUCKDB ? "timestamptz" : "timestamp";
            case TEXTS_BY_NAME -> this == DUCKDB ? "map(varchar, varchar)" : "map<string, string>";
            case TEXTS -> this == DUCKDB ? "varchar[]" : "array<string>";
            case NUMBERS_BY_NAME -> this == DUCKDB ? "map(varchar, double)" : "map<string, double>";
        };
    }
}
