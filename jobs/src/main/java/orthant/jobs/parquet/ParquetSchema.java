package orthant.jobs.parquet;

import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/** Spells columns as Parquet types, with its standard layouts for lists and maps. */
final class ParquetSchema {
    private ParquetSchema() {}

    static MessageType of(List<Column> columns) {
        return new MessageType("row", columns.stream().map(ParquetSchema::field).toList());
    }

    private static Type field(Column column) {
        String name = column.name();
        return switch (column.type()) {
            case TEXT -> text(Repetition.OPTIONAL, name);
            case LONG -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case TIME, INSTANT ->
                Types.optional(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(
                                column.type() == Column.Type.INSTANT, LogicalTypeAnnotation.TimeUnit.MICROS))
                        .named(name);
            case TEXTS ->
                Types.optionalList()
                        .element(text(Repetition.REQUIRED, "element"))
                        .named(name);
            case NUMBERS_BY_NAME ->
                map(name, Types.required(PrimitiveTypeName.DOUBLE).named("value"));
            case TEXTS_BY_NAME -> map(name, text(Repetition.REQUIRED, "value"));
        };
    }

    private static Type text(Repetition repetition, String name) {
        return Types.primitive(PrimitiveTypeName.BINARY, repetition)
                .as(LogicalTypeAnnotation.stringType())
                .named(name);
    }

    private static Type map(String name, Type value) {
        return Types.optionalGroup()
                .as(LogicalTypeAnnotation.mapType())
                .addField(Types.repeatedGroup()
                        .addFields(text(Repetition.REQUIRED, "key"), value)
                        .named("key_value"))
                .named(name);
    }
}
