package orthant.jobs.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;

/**
 * Streams a table as spreadsheets save it: any usual encoding and separator, or a sheet of an xlsx workbook, with title
 * rows and empty rows.
 */
public final class CsvInput implements AutoCloseable {
    /** A row that is not empty, with a cell for each column of the header, and the line on which it starts. */
    public record Line(long number, List<String> cells) {}

    private static final int HEAD_BYTES = 1 << 20;
    static final int MOST_TITLE_LINES = 30;
    static final int LONGEST_ROW = 1 << 20;
    private static final List<String> CODE_FENCE = List.of("```");

    private final String file;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final char separator;
    private final long titleLines;
    private final List<String> header;
    private final Numerals numerals;
    private final Encoding encoding;
    private long rowLength;

    /** Opens a file, and finds its encoding. */
    public CsvInput(String file, Predicate<String> knownColumn, String wanted) {
        this(file, null, knownColumn, wanted);
    }

    /**
     * Opens a file. Its header is the line, among the first few, that has most cells which the test knows.
     *
     * @param charset the encoding, unless the file has a byte-order mark; null to find it
     * @param wanted names the columns that were looked for, for the message when no line has any
     */
    public CsvInput(String file, @Nullable Charset charset, Predicate<String> knownColumn, String wanted) {
        this(file, new BufferedInputStream(Inputs.open(file)), charset, knownColumn, wanted);
    }

    /** Opens an input that may be packed or piped, in the same way. */
    public CsvInput(InputSource source, @Nullable Charset charset, Predicate<String> knownColumn, String wanted) {
        this(source.name(), source.open(), charset, knownColumn, wanted);
    }

    private CsvInput(
            String file, InputStream raw, @Nullable Charset charset, Predicate<String> knownColumn, String wanted) {
        this.file = file;
        InputStream in = Workbook.asText(file, raw, knownColumn);
        try {
            in.mark(HEAD_BYTES);
            byte[] head = in.readNBytes(HEAD_BYTES);
            in.reset();
            if (head.length == 0) {
                throw new BadInput(file, 0, "the file is empty");
            }
            encoding = Encoding.of(head, charset);
            String start = Decoding.text(file, head, encoding);
            if (!Encoding.fits(head, encoding.charset())) {
                throw new BadInput(file, 0, encoding.misfit());
            }
            String doubt = doubt();
            Layout layout = layout(start, knownColumn)
                    .orElseThrow(
                            () -> new BadInput(file, 1, "no header row was found; it should name " + wanted + doubt));
            separator = layout.separator();
            titleLines = layout.titleLines();
            numerals = new Numerals(separator);
            BufferedReader reader = reader(in, encoding.charset());
            for (int i = 0; i < titleLines; i++) {
                reader.readLine();
            }
            parser = CSVParser.parse(reader, format(separator));
            records = parser.iterator();
            header = cells(records.next());
        } catch (IOException | UncheckedIOException | BadInput fault) {
            try {
                in.close();
            } catch (IOException also) {
                fault.addSuppressed(also);
            }
            throw fault instanceof BadInput bad
                    ? bad
                    : new BadInput(file, 0, "cannot be read: " + Causes.describe(fault));
        }
    }

    /** Returns the column names as written, less any empty ones at the end. */
    public List<String> header() {
        return header;
    }

    /** Returns a warning if the encoding is a guess. */
    public Optional<String> warning() {
        return encoding.warning(file);
    }

    /** Returns what to add to the message about a name that is not known: nothing, unless the encoding is a guess. */
    public String doubt() {
        return encoding.doubt().map(doubt -> " (" + doubt + ")").orElse("");
    }

    public long headerLine() {
        return titleLines + 1;
    }

    /** Returns the next row, or null at the end. */
    public @Nullable Line next() {
        while (true) {
            long number = titleLines + parser.getCurrentLineNumber() + 1;
            List<String> cells;
            try {
                rowLength = 0;
                if (!records.hasNext()) {
                    checkNumbers();
                    return null;
                }
                cells = cells(records.next());
            } catch (UncheckedIOException broken) {
                throw new BadInput(
                        file,
                        number,
                        broken.getCause() instanceof CharacterCodingException
                                ? "soon after this line, " + encoding.misfit()
                                : "this row is not valid CSV: " + Causes.describe(broken));
            }
            if (cells.size() > header.size()) {
                throw new BadInput(
                        file,
                        number,
                        "the row has " + cells.size() + " cells, but the header has " + header.size()
                                + "; a cell that holds '" + separator + "' needs quotes around it");
            }
            if (!cells.isEmpty() && !cells.equals(header) && !cells.equals(CODE_FENCE)) {
                cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
                return new Line(number, cells);
            }
        }
    }

    /**
     * Returns a cell that should hold a number, with a decimal point and no grouping, and with a percentage as a
     * fraction. If nothing in the file settles a number with two readings, {@link #next} refuses it at the end.
     */
    public String numeric(Line line, int column) {
        return numerals.plain(line.cells().get(column), problem -> fault(line, column, problem));
    }

    /** Refuses a number with two readings, for a caller that reads its numbers after the last row. */
    public void checkNumbers() {
        numerals.finish();
    }

    /** Refuses a value under an empty header cell, except in the first column, where programs number their rows. */
    public void checkUnnamedColumns(Line line) {
        for (int column = 1; column < header.size(); column++) {
            if (header.get(column).isEmpty() && !line.cells().get(column).isEmpty()) {
                throw new BadInput(
                        file, line.number(), "'" + line.cells().get(column) + "' stands in a column that has no name");
            }
        }
    }

    public BadInput fault(Line line, int column, String problem) {
        return new BadInput(file, line.number(), header.get(column) + ": " + problem);
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException stuck) {
            throw new UncheckedIOException(stuck);
        }
    }

    private record Layout(int titleLines, char separator) {}

    private static Optional<Layout> layout(String head, Predicate<String> knownColumn) {
        List<String> lines = head.lines().limit(MOST_TITLE_LINES).toList();
        Layout best = null;
        long most = 0;
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : new char[] {',', ';', '\t', '|'}) {
                long known = Stream.of(lines.get(i).split(Pattern.quote(String.valueOf(separator)), -1))
                        .map(cell -> cell.strip().replaceAll("^\"(.*)\"$", "$1").strip())
                        .filter(knownColumn)
                        .count();
                if (known > most) {
                    most = known;
                    // A single column has no separator, so its commas are decimal marks.
                    best = new Layout(i, lines.get(i).indexOf(separator) < 0 ? '\t' : separator);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Stops at a row without end, which an unclosed quote makes of the rest of a file, before it fills the memory. */
    private BufferedReader reader(InputStream in, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset.newDecoder())) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                rowLength += count;
                if (rowLength > LONGEST_ROW) {
                    throw new IOException("it is longer than the limit of " + Words.count(LONGEST_ROW, "character")
                            + "; is a quote not closed?");
                }
                return count;
            }
        };
        reader.mark(1);
        if (reader.read() != 0xfeff) {
            reader.reset();
        }
        return reader;
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
    }

    private static List<String> cells(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
            cells.add(unguarded((isAscii(cell) ? cell : Decoding.plain(cell)).strip()));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Takes off what keeps a spreadsheet from running a text as a formula, or from making 007 a number. */
    private static String unguarded(String cell) {
        if (cell.length() > 1 && cell.charAt(0) == '\'' && "=+-@".indexOf(cell.charAt(1)) >= 0) {
            return cell.substring(1);
        }
        return cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"")
                ? cell.substring(2, cell.length() - 1)
                : cell;
    }

    private static boolean isAscii(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }
}
