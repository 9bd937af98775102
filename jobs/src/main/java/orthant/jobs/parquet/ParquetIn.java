package orthant.jobs.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/** Reads columns of a Parquet file from memory. */
public final class ParquetIn implements InputFile {
    private final byte[] bytes;

    private ParquetIn(byte[] bytes) {
        this.bytes = bytes;
    }

    public static void read(byte[] bytes, List<Column> columns, Consumer<List<@Nullable Object>> rows)
            throws IOException {
        MessageType wanted = ParquetSchema.of(columns);
        try (ParquetFileReader file = ParquetFileReader.open(new ParquetIn(bytes))) {
            file.setRequestedSchema(wanted);
            for (PageReadStore pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
                RecordReader<Group> reader = new ColumnIOFactory()
                        .getColumnIO(wanted, file.getFileMetaData().getSchema())
                        .getRecordReader(pages, new GroupRecordConverter(wanted));
                for (long r = 0; r < pages.getRowCount(); r++) {
                    Group group = reader.read();
                    List<@Nullable Object> cells = new ArrayList<>(columns.size());
                    for (int i = 0; i < columns.size(); i++) {
                        cells.add(
                                group.getFieldRepetitionCount(i) == 0
                                        ? null
                                        : cell(group, i, columns.get(i).type()));
                    }
                    rows.accept(cells);
                }
            }
        }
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
