package orthant.jobs.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/** Builds one Parquet file in memory, where it is held compressed. */
public final class ParquetOut {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ParquetWriter<List<@Nullable Object>> writer;

    public ParquetOut(List<Column> columns) {
        Builder builder = new Builder(new Memory(bytes), columns);
        // Measured numbers hardly repeat, so a dictionary of them costs much time and is then thrown away.
        columns.stream()
                .filter(column -> column.type() == Column.Type.DOUBLE)
                .forEach(column -> builder.withDictionaryEncoding(column.name(), false));
        try {
            writer = builder.withConf(new Configuration(false))
                    .withCompressionCodec(CompressionCodecName.SNAPPY)
                    .build();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Adds a row, with a cell for each column. */
    public void add(List<@Nullable Object> cells) {
        try {
            writer.write(cells);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    public byte[] finish() throws IOException {
        writer.close();
        return bytes.toByteArray();
    }

    private static final class Builder extends ParquetWriter.Builder<List<@Nullable Object>, Builder> {
        private final List<Column> columns;

        Builder(OutputFile file, List<Column> columns) {
            super(file);
            this.columns = columns;
        }

        @Override
        protected Builder self() {
            return this;
        }

        // Its replacement is not in the Parquet of Spark 3.5.
        @SuppressWarnings("deprecation")
        @Override
        protected WriteSupport<List<@Nullable Object>> getWriteSupport(Configuration configuration) {
            return new CellWriter(columns);
        }
    }

    private record Memory(ByteArrayOutputStream bytes) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSize) {
            return new PositionOutputStream() {
                @Override
                public long getPos() {
                    return bytes.size();
                }

                @Override
                public void write(int b) {
                    bytes.write(b);
                }

                @Override
                public void write(byte[] more, int offset, int length) {
                    bytes.write(more, offset, length);
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return create(blockSize);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
