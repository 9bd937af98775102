package orthant.jobs.io;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/** Prints rows in aligned columns, with numbers to six digits. Widths are set a page at a time. */
final class TablePrinter implements Sheet.Sink {
    private static final int PAGE = 10_000;

    private final PrintWriter out;
    private final List<List<String>> page = new ArrayList<>();
    private List<String> header = List.of();
    private boolean[] numeric = new boolean[0];

    TablePrinter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void start(List<String> columns) {
        header = columns.stream().map(TablePrinter::text).toList();
        numeric = new boolean[columns.size()];
    }

    @Override
    public void row(List<@Nullable Object> cells) {
        if (page.size() == PAGE) {
            finish();
        }
        for (int i = 0; i < numeric.length; i++) {
            numeric[i] |= cells.get(i) instanceof Number;
        }
        page.add(cells.stream().map(TablePrinter::text).toList());
    }

    @Override
    public void finish() {
        int[] widths = header.stream().mapToInt(String::length).toArray();
        page.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        line(header, widths);
        line(
                Arrays.stream(widths)
                        .mapToObj(width -> "-".repeat(Math.min(width, 60)))
                        .toList(),
                widths);
        page.forEach(row -> line(row, widths));
        page.clear();
    }

    private void line(List<String> cells, int[] widths) {
        StringJoiner line = new StringJoiner("  ");
        for (int i = 0; i < widths.length; i++) {
            String padding = " ".repeat(widths[i] - cells.get(i).length());
            line.add(numeric[i] ? padding + cells.get(i) : cells.get(i) + padding);
        }
        out.println(line.toString().stripTrailing());
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return Words.number(number);
        }
        if (cell instanceof String text) {
            return text.replaceAll("\\p{Cntrl}", " ");
        }
        return cell == null ? "" : Json.write(cell);
    }
}
