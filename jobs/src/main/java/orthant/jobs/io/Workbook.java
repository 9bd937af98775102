package orthant.jobs.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import orthant.engine.text.Words;

/** Turns one sheet of an xlsx workbook into CSV with a line for each row, so that every table has one reader. */
public final class Workbook {
    private static final int MOST_MEGABYTES = 64;
    private static final int MOST_UNPACKED_MEGABYTES = 256;
    private static final int MOST_TEXT_MEGABYTES = 100;
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 2_000;
    private static final int SIGNATURE_BYTES = 8;
    private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.*\\.xls[xm])#(.+)");

    private final String name;
    private final ReadableWorkbook book;
    private final WorkbookCells cells;

    private Workbook(String name, ReadableWorkbook book) {
        this.name = name;
        this.book = book;
        this.cells = new WorkbookCells(book.isDate1904());
    }

    /** Tells whether a file starts as a workbook of any age does. */
    public static boolean isWorkbook(String file) {
        try (InputStream in = Inputs.open(file)) {
            return isWorkbook(in.readNBytes(SIGNATURE_BYTES));
        } catch (IOException unreadable) {
            throw new BadInput(file, 0, "cannot be read: " + Causes.describe(unreadable));
        }
    }

    private static boolean isWorkbook(byte[] head) {
        return head.length == SIGNATURE_BYTES
                && (ReadableWorkbook.isOOXMLZipHeader(head) || ReadableWorkbook.isOLE2Header(head));
    }

    /** Returns the file in a name such as {@code forecast.xlsx#March}. */
    static String withoutSheet(String name) {
        return WITH_SHEET.matcher(name).replaceFirst("$1");
    }

    /** Returns a stream that holds no workbook as it is, and otherwise closes it and returns a sheet as CSV. */
    static InputStream asText(String name, InputStream in, Predicate<String> knownColumn) {
        byte[] bytes;
        try {
            in.mark(SIGNATURE_BYTES);
            byte[] head = in.readNBytes(SIGNATURE_BYTES);
            in.reset();
            if (!isWorkbook(head)) {
                return in;
            }
            try (in) {
                bytes = in.readNBytes((MOST_MEGABYTES << 20) + 1);
            }
        } catch (IOException unreadable) {
            IOUtils.closeQuietly(in);
            throw new BadInput(name, 0, "cannot be read: " + Causes.describe(unreadable));
        }
        if (ReadableWorkbook.isOLE2Header(bytes)) {
            throw new BadInput(
                    name, 0, "this is an xls workbook, or one with a password; save it as plain xlsx or CSV");
        }
        if (bytes.length > MOST_MEGABYTES << 20) {
            throw tooLarge(name, "is larger than the limit of " + MOST_MEGABYTES + " MB");
        }
        try (ReadableWorkbook book = open(name, bytes)) {
            Workbook workbook = new Workbook(name, book);
            return new ByteArrayInputStream(
                    workbook.csv(workbook.sheet(knownColumn)).getBytes(StandardCharsets.UTF_8));
        } catch (BadInput bad) {
            throw bad;
        } catch (IOException | RuntimeException damaged) {
            throw new BadInput(
                    name,
                    0,
                    "this is a damaged workbook, or an archive of another kind (" + Causes.describe(damaged)
                            + "); save it as xlsx or CSV");
        }
    }

    /** An archive may misstate its sizes, so they are counted before anything is kept. */
    private static ReadableWorkbook open(String name, byte[] bytes) throws IOException {
        boolean styled = false;
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            long room = MOST_UNPACKED_MEGABYTES << 20;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    room -= IOUtils.copyLarge(part, OutputStream.nullOutputStream(), 0, room + 1);
                }
                if (room < 0) {
                    throw tooLarge(name, "unpacks to more than the limit of " + MOST_UNPACKED_MEGABYTES + " MB");
                }
                styled |= entry.getName().endsWith("styles.xml");
            }
        }
        return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true));
    }

    private static BadInput tooLarge(String name, String how) {
        return new BadInput(name, 0, "the workbook " + how + "; save the table as CSV");
    }

    /** Returns the sheet that the name asks for, or else the visible one whose header has most known columns. */
    private Sheet sheet(Predicate<String> knownColumn) throws IOException {
        Matcher named = WITH_SHEET.matcher(name);
        if (named.matches()) {
            return book.getSheets()
                    .filter(sheet -> sheet.getName().equalsIgnoreCase(named.group(2)))
                    .findFirst()
                    .orElseThrow(() -> new BadInput(
                            name,
                            0,
                            Words.unknown(
                                    "sheet",
                                    named.group(2),
                                    book.getSheets().map(Sheet::getName).toList())));
        }
        Sheet best = book.getFirstSheet();
        Sheet rival = null;
        long most = 0;
        for (Sheet sheet : book.getSheets().toList()) {
            long known = sheet.getVisibility() == SheetVisibility.VISIBLE ? known(sheet, knownColumn) : 0;
            if (known > most) {
                most = known;
                best = sheet;
                rival = null;
            } else if (known == most && known > 0) {
                rival = sheet;
            }
        }
        if (rival != null) {
            throw new BadInput(
                    name,
                    0,
                    "the sheets '" + best.getName() + "' and '" + rival.getName()
                            + "' both hold such a table; name one, as in " + name + "#" + best.getName());
        }
        return best;
    }

    private long known(Sheet sheet, Predicate<String> knownColumn) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.limit(CsvInput.MOST_TITLE_LINES)
                    .mapToLong(row -> texts(row).stream().filter(knownColumn).count())
                    .max()
                    .orElse(0);
        }
    }

    private String csv(Sheet sheet) throws IOException {
        // The mark says that the text is UTF-8, so that no encoding is guessed or applied.
        StringBuilder csv = new StringBuilder("\ufeff");
        try (Stream<Row> stream = sheet.openStream()) {
            int lines = 0;
            for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
                Row row = rows.next();
                if (row.getRowNum() > MOST_ROWS || csv.length() > MOST_TEXT_MEGABYTES << 20) {
                    throw tooLarge(
                            name,
                            "passes the limit of " + Words.count(MOST_ROWS, "row") + " or " + MOST_TEXT_MEGABYTES
                                    + " MB of text in a sheet");
                }
                int skipped = Math.max(0, row.getRowNum() - 1 - lines);
                lines += skipped + 1;
                csv.append("\n".repeat(skipped))
                        .append(texts(row).stream().map(Workbook::quoted).collect(Collectors.joining(",")))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    private List<String> texts(Row row) {
        List<String> texts = row.stream().map(cells::text).toList();
        int used = texts.size();
        while (used > 0 && texts.get(used - 1).isEmpty()) {
            used--;
        }
        if (used > MOST_COLUMNS || texts.stream().mapToLong(String::length).sum() > CsvInput.LONGEST_ROW) {
            throw new BadInput(
                    name,
                    row.getRowNum(),
                    "the row passes the limit of " + Words.count(MOST_COLUMNS, "column") + " or "
                            + Words.count(CsvInput.LONGEST_ROW, "character"));
        }
        return texts.subList(0, used);
    }

    private static String quoted(String cell) {
        return cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"';
    }
}
