package orthant.jobs.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a workbook's cells as text. A date or a time is stored as a number of days, and only its format tells. */
final class WorkbookCells {
    private enum Shown {
        NUMBER,
        PERCENTAGE,
        DATE,
        TIME
    }

    /** Quoted and escaped text, padding, and brackets other than those of an elapsed time, such as [h]. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    /** A spreadsheet shows 15 digits, and stores binary dust beyond them. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final long DAY_MILLIS = 86_400_000;
    private static final double YEAR_10000 = 2_958_466;

    private final LocalDate dayZero;
    private final Map<Integer, Shown> formats = new HashMap<>();

    WorkbookCells(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** A formula gives the value that was saved with it, or else itself, which no reader takes for a number. */
    String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            String absent = cell.getFormula() == null || cell.getRawValue() != null ? "" : "=" + cell.getFormula();
            return Objects.toString(cell.getValue(), absent)
                    .replace("\r\n", " ")
                    .replace('\n', ' ')
                    .replace('\r', ' ')
                    .strip();
        }
        Shown shown = cell.getDataFormatId() == null
                ? Shown.NUMBER
                : formats.computeIfAbsent(cell.getDataFormatId(), id -> shown(id, cell.getDataFormatString()));
        double days = number.doubleValue();
        if (shown == Shown.PERCENTAGE && days >= 0) {
            return digits(number.scaleByPowerOfTen(2)) + "%";
        }
        if ((shown != Shown.DATE && shown != Shown.TIME) || days < 0 || days >= YEAR_10000) {
            return digits(number);
        }
        long millis = Math.round(days * DAY_MILLIS);
        // A time's format may hide a date, while a duration of some days has none.
        if (days < (shown == Shown.TIME ? 40 : 1)) {
            return time(millis);
        }
        return dayZero.plusDays(millis / DAY_MILLIS)
                + (millis % DAY_MILLIS == 0 ? "" : " " + time(millis % DAY_MILLIS));
    }

    /** The built-in formats are those of ECMA-376, part 1, section 18.8.30. */
    private static Shown shown(int id, @Nullable String format) {
        if (format == null || format.isEmpty()) {
            if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
                return Shown.TIME;
            }
            if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
                return Shown.DATE;
            }
            return id == 9 || id == 10 ? Shown.PERCENTAGE : Shown.NUMBER;
        }
        String codes = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y") || codes.contains("d")) {
            return Shown.DATE;
        }
        if (codes.contains("h") || codes.contains("s")) {
            return Shown.TIME;
        }
        return codes.contains("%") ? Shown.PERCENTAGE : Shown.NUMBER;
    }

    private static String digits(BigDecimal number) {
        BigDecimal rounded = number.round(DIGITS).stripTrailingZeros();
        return Math.abs((long) rounded.scale()) < 30 ? rounded.toPlainString() : rounded.toString();
    }

    private static String time(long millis) {
        String whole = String.format(
                Locale.ROOT, "%02d:%02d:%02d", millis / 3_600_000, millis / 60_000 % 60, millis / 1_000 % 60);
        return millis % 1_000 == 0 ? whole : String.format(Locale.ROOT, "%s.%03d", whole, millis % 1_000);
    }
}
