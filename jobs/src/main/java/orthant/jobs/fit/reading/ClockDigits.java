package orthant.jobs.fit.reading;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to write a time of day that can pass for a number or a date. Spreadsheets drop the zeros at their edges. */
enum ClockDigits {
    HHMM("(\\d{0,2}?)(\\d?\\d)()(?:\\.0)?", "[1-9]\\d\\d.*|0[1-9]\\d\\d"),
    HHMMSS("(\\d{0,2}?)(\\d{0,2}?)(\\d?\\d)", "\\d{5,6}"),
    HH_MM("(\\d\\d?)(?:[.,](\\d\\d?))?()", "[1-9]\\d?[.,]\\d\\d|0[1-9][.,]\\d\\d"),
    HH_MM_SS("(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)", "\\d+\\.(1[3-9]|[2-5]\\d).*");

    private final String form;
    private final String telling;

    ClockDigits(String form, String telling) {
        this.form = form;
        this.telling = telling;
    }

    String label() {
        return name().replace('_', '.');
    }

    /** Returns a reader of cells in this form. */
    Reader reader() {
        return new Reader(this, Pattern.compile(form), Pattern.compile(telling));
    }

    record Reader(ClockDigits digits, Pattern form, Pattern telling) {
        /** Returns the time as 8:05:00, or null if the cell is no time of day in this form. */
        @Nullable
        String time(String cell) {
            Matcher parts = form.matcher(cell);
            if (!parts.matches()) {
                return null;
            }
            int hour = value(parts.group(1));
            int minute = value(parts.group(2)) * (digits == HH_MM && cell.matches(".*[.,]\\d") ? 10 : 1);
            int second = value(parts.group(3));
            return hour > 24 || minute > 59 || second > 59 ? null : hour + ":" + minute + ":" + second;
        }

        /** Tells whether a cell in this form is a sign of it, which a small or round number is not. */
        boolean isTelling(String cell) {
            String round = digits == HHMMSS ? ".*(00|25|50)00" : digits == HH_MM_SS ? "" : ".*(00|25|50)";
            return telling.matcher(cell).matches() && !cell.matches(round);
        }

        private static int value(@Nullable String group) {
            return group == null || group.isEmpty() ? 0 : Integer.parseInt(group);
        }
    }
}
