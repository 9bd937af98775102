package orthant.jobs.fit.reading;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.CsvInput;

/** One pass over a log as rows of text under headings, whatever its format. */
interface LogRows extends AutoCloseable {
    List<String> header();

    long headerLine();

    /** Returns the next row, or null at the end. */
    CsvInput.@Nullable Line next();

    /** Returns a cell that may hold a number, with a decimal point and no grouping. */
    default String numeric(CsvInput.Line line, int column) {
        return line.cells().get(column);
    }

    default Optional<String> warning() {
        return Optional.empty();
    }

    @Override
    void close();

    /** The rows of a table. */
    record OfTable(CsvInput table) implements LogRows {
        @Override
        public List<String> header() {
            return table.header();
        }

        @Override
        public long headerLine() {
            return table.headerLine();
        }

        @Override
        public CsvInput.@Nullable Line next() {
            return table.next();
        }

        @Override
        public String numeric(CsvInput.Line line, int column) {
            return table.numeric(line, column);
        }

        @Override
        public Optional<String> warning() {
            return table.warning();
        }

        @Override
        public void close() {
            table.close();
        }
    }
}
