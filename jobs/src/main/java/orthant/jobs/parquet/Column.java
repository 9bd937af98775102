package orthant.jobs.parquet;

/** A column of a table. Any of its cells may be null. */
public record Column(String name, Type type) {
    /** What a column holds. */
    public enum Type {
        TEXT,
        LONG,
        DOUBLE,
        /** A reading of the clock in UTC, in microseconds. The file does not name the zone. */
        TIME,
        /** A moment, in microseconds, which every reader can place in its own zone. */
        INSTANT,
        TEXTS,
        NUMBERS_BY_NAME,
        TEXTS_BY_NAME
    }
}
