package orthant.jobs.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.parquet.Column;

/** Writes a table as one sheet of a workbook. A text is a cell of text, whatever it looks like, and never a formula. */
final class WorkbookWriter implements FileFormat.Writer {
    private static final int LONGEST_TEXT = 32_767;
    private static final int ROWS_IN_MEMORY = 4_096;
    private static final String ELSE = "; write .parquet or .csv instead";

    /** A workbook spells a character that XML lacks as _xHHHH_, so a text that looks like that needs it too. */
    private static final Pattern TO_ESCAPE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]|_(?=x\\p{XDigit}{4}_)");

    private final Workbook book;
    private final Worksheet sheet;
    private int row;

    WorkbookWriter(String name, List<Column> columns, OutputStream out) {
        book = new Workbook(CloseShieldOutputStream.wrap(out), "Orthant", null);
        sheet = book.newWorksheet(name);
        sheet.freezePane(0, 1);
        for (int c = 0; c < columns.size(); c++) {
            put(c, columns.get(c).name());
            sheet.style(0, c).bold().set();
        }
    }

    static void checkRoom(long rows, int columns) {
        if (rows >= Worksheet.MAX_ROWS || columns > Worksheet.MAX_COLS) {
            throw new BadInput(
                    "--out: the table has " + Words.count(rows, "row") + " and " + Words.count(columns, "column")
                            + ", and a sheet holds at most " + Words.count(Worksheet.MAX_ROWS - 1, "row") + " and "
                            + Words.count(Worksheet.MAX_COLS, "column") + ELSE);
        }
    }

    @Override
    public void add(List<@Nullable Object> cells) {
        row++;
        for (int c = 0; c < cells.size(); c++) {
            put(c, cells.get(c));
        }
        if (row % ROWS_IN_MEMORY == 0) {
            try {
                sheet.flush();
            } catch (IOException unwritable) {
                throw new UncheckedIOException(unwritable);
            }
        }
    }

    private void put(int column, @Nullable Object cell) {
        if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            sheet.value(row, column, number);
        } else if (cell instanceof Instant moment) {
            sheet.value(row, column, moment.atZone(ZoneOffset.UTC));
            sheet.style(row, column).format("yyyy-mm-dd hh:mm:ss").set();
        } else if (cell != null) {
            String text = cell.toString();
            if (text.length() > LONGEST_TEXT) {
                throw new BadInput("--out: a text in row " + (row + 1) + " is longer than the "
                        + Words.count(LONGEST_TEXT, "character") + " that a cell holds" + ELSE);
            }
            sheet.value(
                    row,
                    column,
                    TO_ESCAPE
                            .matcher(text)
                            .replaceAll(odd -> String.format(
                                    Locale.ROOT, "_x%04X_", (int) odd.group().charAt(0))));
        }
    }

    @Override
    public void finish() throws IOException {
        book.finish();
    }
}
