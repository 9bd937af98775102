package orthant.jobs.io;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Rows under column names, ready to print. A cell is null, a number, a boolean, a text, or a list or map of these. */
public record Sheet(List<String> columns, List<List<@Nullable Object>> rows) {

    /** The ways to print rows. */
    public enum Format {
        TABLE,
        CSV,
        JSON
    }

    /** Takes rows one at a time, so that a large result need not fit in memory. */
    public interface Sink {
        void start(List<String> columns);

        void row(List<@Nullable Object> cells);

        default void finish() {}
    }

    public static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }

    /** Returns a sink that prints: an aligned table, CSV with a header row, or one JSON object a line. */
    public static Sink printer(Format format, PrintWriter out) {
        return switch (format) {
            case TABLE -> new TablePrinter(out);
            case CSV -> new CsvPrinter(out);
            case JSON -> new JsonPrinter(out);
        };
    }

    public void print(Format format, PrintWriter out) {
        Sink sink = printer(format, out);
        sink.start(columns);
        rows.forEach(sink::row);
        sink.finish();
    }

    /** Returns the rows as maps from column name to cell, for JSON. */
    public List<Map<String, @Nullable Object>> objects() {
        return rows.stream().map(cells -> object(columns, cells)).toList();
    }

    private static Map<String, @Nullable Object> object(List<String> columns, List<@Nullable Object> cells) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String name = columns.get(i);
            while (object.containsKey(name)) {
                name += "_" + (i + 1);
            }
            object.put(name, cells.get(i));
        }
        return object;
    }

    private static final class JsonPrinter implements Sink {
        private final PrintWriter out;
        private List<String> names = List.of();

        JsonPrinter(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void start(List<String> columns) {
            names = columns;
        }

        @Override
        public void row(List<@Nullable Object> cells) {
            out.println(Json.write(object(names, cells)));
        }
    }

    private record CsvPrinter(PrintWriter out) implements Sink {
        private static final CSVFormat FORMAT =
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

        @Override
        public void start(List<String> columns) {
            row(new ArrayList<>(columns));
        }

        @Override
        public void row(List<@Nullable Object> cells) {
            try {
                new CSVPrinter(out, FORMAT)
                        .printRecord(cells.stream().map(CsvPrinter::cell).toList());
            } catch (IOException unwritable) {
                throw new UncheckedIOException(unwritable);
            }
        }

        /** A spreadsheet runs a text that starts like a formula, unless an apostrophe comes first. */
        private static @Nullable String cell(@Nullable Object cell) {
            if (cell instanceof String text) {
                String start = text.stripLeading();
                return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
            }
            if (cell instanceof Double number) {
                return Json.number(number);
            }
            return cell == null ? null : Json.write(cell);
        }
    }
}
