package orthant.jobs.store;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Spells columns as Parquet types, with its standard layouts for lists and maps. */
final class ParquetSchema {
    private ParquetSchema() {}

    static MessageType of(List<Table.Column> columns) {
        return MessageTypeParser.parseMessageType(
                columns.stream().map(ParquetSchema::field).collect(Collectors.joining(" ", "message row { ", " }")));
    }

    private static String field(Table.Column column) {
        String name = column.name();
        return "optional "
                + switch (column.type()) {
                    case TEXT -> "binary " + name + " (STRING);";
                    case LONG -> "int64 " + name + ";";
                    case DOUBLE -> "double " + name + ";";
                    case TIME -> "int64 " + name + " (TIMESTAMP(MICROS,false));";
                    case TEXTS ->
                        "group " + name + " (LIST) { repeated group list { required binary element (STRING); } }";
                    case NUMBERS_BY_NAME ->
                        "group " + name
                                + " (MAP) { repeated group key_value { required binary key (STRING); required double value; } }";
                };
    }
}
