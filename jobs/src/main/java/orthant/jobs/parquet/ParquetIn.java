package orthant.jobs.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveStringifier;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;

/** Reads a Parquet file from memory. */
public final class ParquetIn implements InputFile {
    private final byte[] bytes;

    private ParquetIn(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Hands over the cells of some columns, which the file must have. */
    public static void read(byte[] bytes, List<Column> columns, Consumer<List<@Nullable Object>> rows)
            throws IOException {
        try (ParquetFileReader file = ParquetFileReader.open(new ParquetIn(bytes))) {
            each(
                    file,
                    ParquetSchema.of(columns),
                    (group, i) -> cell(group, i, columns.get(i).type()),
                    rows);
        }
    }

    /** Hands over a table that another program wrote, whose columns must be plain. Each cell comes as a text, or null. */
    public static void readAsText(byte[] bytes, Sheet.Sink sink) throws IOException {
        try (ParquetFileReader file = ParquetFileReader.open(new ParquetIn(bytes))) {
            MessageType schema = file.getFileMetaData().getSchema();
            for (Type field : schema.getFields()) {
                if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
                    throw new IOException("the column '" + field.getName() + "' holds lists or records");
                }
            }
            sink.start(schema.getFields().stream().map(Type::getName).toList());
            each(file, schema, (group, i) -> text(group, i, schema.getType(i).asPrimitiveType()), sink::row);
        }
    }

    private static void each(
            ParquetFileReader file,
            MessageType wanted,
            BiFunction<Group, Integer, Object> cell,
            Consumer<List<@Nullable Object>> rows)
            throws IOException {
        file.setRequestedSchema(wanted);
        for (PageReadStore pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
            RecordReader<Group> reader = new ColumnIOFactory()
                    .getColumnIO(wanted, file.getFileMetaData().getSchema())
                    .getRecordReader(pages, new GroupRecordConverter(wanted));
            for (long r = 0; r < pages.getRowCount(); r++) {
                Group group = reader.read();
                List<@Nullable Object> cells = new ArrayList<>(wanted.getFieldCount());
                for (int i = 0; i < wanted.getFieldCount(); i++) {
                    cells.add(group.getFieldRepetitionCount(i) == 0 ? null : cell.apply(group, i));
                }
                rows.accept(cells);
            }
        }
    }

    /** Parquet's own printers know what a column's annotation makes of its bits: a decimal, a date or a text. */
    private static String text(Group row, int index, PrimitiveType type) {
        PrimitiveStringifier printer = type.stringifier();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> printer.stringify(row.getBoolean(index, 0));
            case INT32 -> printer.stringify(row.getInteger(index, 0));
            case INT64 -> printer.stringify(row.getLong(index, 0));
            case FLOAT -> printer.stringify(row.getFloat(index, 0));
            case DOUBLE -> printer.stringify(row.getDouble(index, 0));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> printer.stringify(row.getBinary(index, 0));
            case INT96 ->
                throw new IllegalArgumentException(
                        "the column '" + type.getName() + "' holds times as INT96; write it as text or as dates");
        };
    }

    private static Object cell(Group row, int index, Column.Type type) {
        return switch (type) {
            case TEXT -> row.getString(index, 0);
            case DOUBLE -> row.getDouble(index, 0);
            case TEXTS -> {
                Group list = row.getGroup(index, 0);
                yield IntStream.range(0, list.getFieldRepetitionCount(0))
                        .mapToObj(i -> list.getGroup(0, i).getString(0, 0))
                        .toList();
            }
            case LONG, TIME, INSTANT, NUMBERS_BY_NAME, TEXTS_BY_NAME ->
                throw new IllegalArgumentException("cannot read a column of type " + type);
        };
    }

    @Override
    public long getLength() {
        return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
            @Override
            public long getPos() {
                return (long) bytes.length - in.available();
            }

            @Override
            public void seek(long position) throws IOException {
                in.reset();
                in.skipNBytes(position);
            }
        };
    }
}
