package orthant.jobs.fit.reading;

import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.DateOrder;
import orthant.jobs.io.Heading;
import orthant.jobs.io.TimestampParser;

/** Reads the times of a log's rows, and holds them all to one form. */
final class TimeCells {
    private static final Set<String> MISSING =
            Set.of("", "-", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n");
    private static final Pattern ZERO = Pattern.compile("00?:00(:00)?|0{1,6}");
    private static final Pattern MIDNIGHT = Pattern.compile("[ T]00?:00(:00(\\.0+)?)?$");

    private enum Form {
        NUMBERS,
        DATES,
        TIMES_OF_DAY
    }

    /** A visit's times. One that is missing is NaN. */
    record Times(double arrival, double start, double end) {}

    final WallClock clock;
    private final String file;
    private final LogRows rows;
    private final ColumnRoles columns;
    private final FitOptions options;
    private final TimeSurvey survey;
    private final @Nullable DateOrder order;
    private final TimestampParser timestamps;
    private final ClockDigits.@Nullable Reader digits;
    private @Nullable Form form;
    private double lastWritten;
    private long zeros;

    TimeCells(String file, LogRows rows, ColumnRoles columns, TimeSurvey survey, FitOptions options) {
        this.file = file;
        this.rows = rows;
        this.columns = columns;
        this.options = options;
        this.survey = survey;
        try {
            this.order = options.dateOrder() != null ? options.dateOrder() : survey.dateOrder();
        } catch (DateTimeException doubt) {
            throw new BadInput(file, 0, String.valueOf(doubt.getMessage()));
        }
        this.timestamps = new TimestampParser(order, options.zone());
        this.clock = new WallClock(options.zone());
        this.digits = Stream.of(ClockDigits.values())
                .filter(named -> brackets().anyMatch(named.label()::equalsIgnoreCase))
                .findFirst()
                .or(() -> givenUnit().isPresent() ? Optional.empty() : survey.clockDigits())
                .map(ClockDigits::reader)
                .orElse(null);
    }

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isZero(String cell) {
        return cell.length() <= 8 && cell.startsWith("0") && ZERO.matcher(cell).matches();
    }

    /** Returns the time of a row that has only one. */
    double event(CsvInput.Line line) {
        double time = time(line, Role.TIME, Double.NaN, Role.TIME);
        if (Double.isNaN(time)) {
            throw columns.fault(line, Role.TIME, "the time is missing");
        }
        return time;
    }

    Times visit(CsvInput.Line line) {
        boolean unqueued = isZero(columns.cell(line, Role.ARRIVAL)) && survey.zeroIsNoArrival() && isClock(line);
        Role first = unqueued || !columns.has(Role.ARRIVAL) ? Role.START : Role.ARRIVAL;
        double arrival = time(line, first, Double.NaN, first);
        if (Double.isNaN(arrival) && (columns.has(Role.ARRIVAL) || isMissing(columns.cell(line, Role.END)))) {
            throw columns.fault(line, first, "the time is missing");
        }
        if (unqueued && isZero(columns.cell(line, Role.START)) && isZero(columns.cell(line, Role.END))) {
            throw columns.fault(line, Role.ARRIVAL, "all of the row's times are zero");
        }
        boolean neverServed = isNeverServed(line, first, arrival);
        zeros += neverServed ? 1 : 0;
        double start = neverServed ? Double.NaN : time(line, Role.START, arrival, first);
        Role last = Double.isNaN(start) && isBlank(line, Role.END) && !isBlank(line, Role.LEFT) ? Role.LEFT : Role.END;
        double end = neverServed && isBlank(line, last)
                ? Double.NaN
                : Double.isNaN(start) ? time(line, last, arrival, first) : time(line, last, start, Role.START);
        if (form != Form.NUMBERS && timestamps.offset() == null) {
            start = clock.nearest(start, end);
            arrival = clock.nearest(arrival, Double.isNaN(start) ? end : start);
        }
        return new Times(
                columns.has(Role.ARRIVAL) ? arrival : Double.NaN, columns.has(Role.START) ? start : arrival, end);
    }

    private boolean isClock(CsvInput.Line line) {
        return digits != null || TimestampParser.isTimeOfDay(columns.cell(line, Role.ARRIVAL));
    }

    private boolean isBlank(CsvInput.Line line, Role role) {
        return isMissing(columns.cell(line, role)) || isZero(columns.cell(line, role));
    }

    /** Phone systems write zero for a service that never began. It is midnight only if the visit ends on the next day. */
    private boolean isNeverServed(CsvInput.Line line, Role first, double arrival) {
        if (first == Role.START || !isZero(columns.cell(line, Role.START)) || isZero(columns.cell(line, first))) {
            return false;
        }
        if (form != Form.TIMES_OF_DAY || isBlank(line, Role.END)) {
            return form != Form.NUMBERS || (arrival > 0 && isBlank(line, Role.END));
        }
        double written = lastWritten;
        time(line, Role.END, arrival, first);
        boolean sameDay = Math.floor(lastWritten / TimestampParser.DAY) == Math.floor(written / TimestampParser.DAY);
        lastWritten = written;
        return sameDay;
    }

    /** Returns NaN for a time that is missing. It must not be before an earlier one of the row, which may be NaN. */
    private double time(CsvInput.Line line, Role role, double earlier, Role before) {
        String cell = columns.cell(line, role);
        if (isMissing(cell)) {
            return Double.NaN;
        }
        boolean numeric = digits == null && (form == null || form == Form.NUMBERS);
        double time = numeric ? number(rows.numeric(line, columns.of(role))) : Double.NaN;
        if (form == null && !Double.isNaN(time) && !TimestampParser.isCompact(cell)) {
            form = Form.NUMBERS;
        }
        if (form != Form.NUMBERS) {
            time = stamp(line, role, earlier);
        } else if (!(Math.abs(time) < 1e30)) {
            throw columns.fault(line, role, "'" + cell + "' is not a number, as the times before it are");
        }
        if (time < earlier) {
            boolean back = hasDates() && clock.isNaive() && ClockChanges.mayHaveGoneBack(time, earlier);
            throw columns.fault(
                    line,
                    role,
                    "'" + cell + "' is before the " + before.word() + ", '" + columns.cell(line, before) + "'"
                            + (back ? "; if the clocks went back then, " + ClockChanges.FIX : ""));
        }
        return time;
    }

    /** A time of day that is more than half a day before the row's last one lies past midnight. */
    private double stamp(CsvInput.Line line, Role role, double earlier) {
        String cell = columns.cell(line, role);
        if (digits != null) {
            String time = digits.time(cell);
            if (time == null) {
                throw columns.fault(
                        line,
                        role,
                        "'" + cell + "' is no time of day as " + digits.digits().label() + ", as the others are");
            }
            cell = time;
        }
        Form found = TimestampParser.isTimeOfDay(cell) ? Form.TIMES_OF_DAY : Form.DATES;
        String whole = found == Form.TIMES_OF_DAY && columns.has(Role.DATE)
                ? MIDNIGHT.matcher(columns.cell(line, Role.DATE)).replaceFirst("") + " " + cell
                : cell;
        try {
            double time = timestamps.seconds(whole);
            if (form != null && form != found) {
                throw new DateTimeException("is not written like the times before it");
            }
            if (order == null && timestamps.dates().isOpen()) {
                throw new DateTimeException("is not written like the dates before it; give its order with --dates");
            }
            form = found;
            boolean nextDay = found == Form.TIMES_OF_DAY
                    && !Double.isNaN(earlier)
                    && time < lastWritten - TimestampParser.DAY / 2;
            lastWritten = nextDay ? time + TimestampParser.DAY : time;
            return clock.instant(lastWritten, timestamps.offset(), earlier);
        } catch (DateTimeException unreadable) {
            throw columns.fault(line, role, "'" + whole + "' " + unreadable.getMessage());
        }
    }

    /** Returns NaN for a text that is no number. Java would also take 1d, 0x1p3 and NaN for numbers. */
    static double number(String text) {
        char last = text.charAt(text.length() - 1);
        try {
            return last >= '.' && last <= '9' && text.indexOf('x') < 0 && text.indexOf(':') < 0
                    ? Double.parseDouble(text) + 0.0
                    : Double.NaN;
        } catch (NumberFormatException other) {
            return Double.NaN;
        }
    }

    boolean isDated() {
        return form != Form.NUMBERS;
    }

    boolean hasDates() {
        return form == Form.DATES || (form == Form.TIMES_OF_DAY && columns.has(Role.DATE));
    }

    private Stream<String> brackets() {
        return Role.TIMES.stream()
                .filter(columns::has)
                .map(role -> Heading.of(columns.heading(role)).bracket());
    }

    private Optional<Unit> givenUnit() {
        return Optional.ofNullable(options.logUnit())
                .or(() -> brackets().flatMap(text -> Unit.named(text).stream()).findFirst());
    }

    /** Returns the unit of the times as they were read, if anybody gave it. */
    @Nullable
    Unit unit() {
        if (isDated()) {
            return Unit.SECOND;
        }
        List<Unit> named =
                brackets().flatMap(text -> Unit.named(text).stream()).distinct().toList();
        if (named.size() > 1) {
            throw new BadInput(file, rows.headerLine(), "arrival, start and end must be in one unit");
        }
        return givenUnit().orElse(options.timeUnit());
    }

    /** Ends the reading: refuses options that these times cannot use, and says how they were read. */
    void finish(ModelFile model) {
        if (isDated() && options.logUnit() != null) {
            throw new BadInput(
                    file, 0, "--log-unit is for times that are plain numbers, but these are dates or times of day");
        }
        if (options.zone() != null && !hasDates()) {
            throw new BadInput(file, 0, "--zone is for times with dates, but these have none");
        }
        if (order == DateOrder.YMD && options.dateOrder() == null) {
            model.note("Read the dates with the year first, as the other orders do not fit them.");
        }
        if (zeros > 0) {
            model.note("Read a start of zero as never served.");
        }
        if (digits != null) {
            model.note(
                    "Read the times as times of day, " + digits.digits().label() + "; --log-unit makes them numbers.");
        } else if (!isDated()) {
            survey.possibleClockDigits()
                    .ifPresent(possible -> model.warn(
                            "the times were read as numbers, but could all be times of day as " + possible.label()
                                    + "; if they are, end their headings in (" + possible.label() + ")"));
        }
        if (form == Form.TIMES_OF_DAY && !columns.has(Role.DATE)) {
            model.warn("the times have no date, so they were all taken for one day's");
        }
        if (!isDated() && columns.has(Role.DATE)) {
            model.warn("the times are plain numbers, so the column '" + columns.heading(Role.DATE)
                    + "' was not used; they must run on from day to day");
        }
        clock.settle(model);
    }
}
