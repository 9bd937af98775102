package orthant.jobs.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Sheet;
import orthant.jobs.parquet.Column;
import orthant.jobs.parquet.ParquetOut;

/** The kinds of file that a flat table can be written as, each named by its ending. */
enum FileFormat {
    PARQUET,
    CSV,
    XLSX;

    /** Takes a table's rows. */
    interface Writer {
        void add(List<@Nullable Object> cells);

        void finish() throws IOException;
    }

    static FileFormat of(String path) {
        return Stream.of(values())
                .filter(format -> path.toUpperCase(Locale.ROOT).endsWith("." + format))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        "--out: '" + path + "' must end in .parquet, .csv or .xlsx, which picks the format"));
    }

    /** Rejects a table that is too large for this format. */
    void checkRoom(long rows, int columns) {
        if (this == XLSX) {
            WorkbookWriter.checkRoom(rows, columns);
        }
    }

    Writer open(String name, List<Column> columns, OutputStream out) {
        return switch (this) {
            case PARQUET -> new Parquet(new ParquetOut(columns), out);
            case CSV -> new Csv(columns, out);
            case XLSX -> new WorkbookWriter(name, columns, out);
        };
    }

    private record Parquet(ParquetOut rows, OutputStream out) implements Writer {
        @Override
        public void add(List<@Nullable Object> cells) {
            rows.add(cells);
        }

        @Override
        public void finish() throws IOException {
            out.write(rows.finish());
        }
    }

    /** Each row goes by way of a text, because a PrintWriter on the file would hide a full disk. */
    private static final class Csv implements Writer {
        private final StringWriter line = new StringWriter();
        private final Sheet.Sink printer = Sheet.printer(Sheet.Format.CSV, new PrintWriter(line));
        private final BufferedWriter out;

        Csv(List<Column> columns, OutputStream out) {
            this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            printer.start(columns.stream().map(Column::name).toList());
        }

        @Override
        public void add(List<@Nullable Object> cells) {
            List<@Nullable Object> plain = new ArrayList<>(cells);
            plain.replaceAll(cell -> cell instanceof Instant moment ? moment.toString() : cell);
            printer.row(plain);
            try {
                out.append(line.getBuffer());
            } catch (IOException unwritable) {
                throw new UncheckedIOException(unwritable);
            }
            line.getBuffer().setLength(0);
        }

        @Override
        public void finish() throws IOException {
            out.append(line.getBuffer()).flush();
        }
    }
}
