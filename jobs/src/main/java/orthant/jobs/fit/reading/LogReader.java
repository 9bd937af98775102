package orthant.jobs.fit.reading;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.expression.Unit;
import orthant.jobs.fit.reading.ColumnRoles.Role;
import orthant.jobs.fit.reading.FitOptions.DateOrder;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Heading;
import orthant.jobs.io.Inputs;
import orthant.jobs.run.Progress;

/** Streams a log's rows into memory, packed. */
public final class LogReader {
    static final int MOST_CLASSES = 100;

    private static final int LINES_A_REPORT = 1_000_000;
    private static final Set<String> MISSING =
            Set.of("", "-", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n");
    private static final List<Role> TIMES = List.of(Role.ARRIVAL, Role.START, Role.END);

    private enum Form {
        NUMBERS,
        DATES,
        TIMES_OF_DAY
    }

    private final String file;
    private final FitOptions options;
    private final ColumnRoles columns;
    private final TimestampParser timestamps;
    private final WallClock clock;
    private final VisitTable visits = new VisitTable();
    private final LabelIndex stations = new LabelIndex();
    private final LabelIndex classes = new LabelIndex();
    private @Nullable Form form;
    private @Nullable BadInput firstSkipped;
    private long skipped;
    private double lastWritten;

    private LogReader(String file, FitOptions options, @Nullable DateOrder order) {
        this.file = file;
        this.options = options;
        this.columns = new ColumnRoles(options.columns());
        this.timestamps = new TimestampParser(order);
        this.clock = new WallClock(options.zone());
    }

    /** Starts again if the dates turn out to have the month first. */
    public static VisitLog read(String file, FitOptions options, ModelFile model, Progress progress) {
        return new LogReader(file, options, options.dateOrder())
                .read(model, progress)
                .or(() -> new LogReader(file, options, DateOrder.MDY).read(model, progress))
                .orElseThrow();
    }

    private Optional<VisitLog> read(ModelFile model, Progress progress) {
        try (CsvInput csv = new CsvInput(
                file,
                options.encoding(),
                columns::knows,
                "case, station, arrival, start and end; --column ROLE=HEADING takes other names")) {
            columns.find(file, csv);
            for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
                if (progress.isCancelled()) {
                    throw new CancellationException("the fit was cancelled");
                }
                if (line.number() % LINES_A_REPORT == 0) {
                    progress.say("Read " + Words.count(line.number(), "line") + ".");
                }
                addOrSkip(csv, line);
                if (timestamps.monthFirst != null && (timestamps.dayFirst != null || timestamps.doubtful != null)) {
                    checkRestart(line);
                    return Optional.empty();
                }
            }
            checkWhole(csv);
            csv.warning().ifPresent(model::warn);
            remark(csv, model);
            boolean dated = form != Form.NUMBERS;
            return Optional.of(new VisitLog(visits, stations, classes, dated ? Unit.SECOND : unit(csv), dated, clock));
        }
    }

    private void checkRestart(CsvInput.Line line) {
        if (timestamps.dayFirst != null) {
            throw new BadInput(
                    file,
                    line.number(),
                    "'" + timestamps.monthFirst + "' has the month first, but '" + timestamps.dayFirst
                            + "' has the day first");
        }
        if (!Inputs.isUri(file) && !Files.isRegularFile(Path.of(file))) {
            throw new BadInput(
                    file,
                    line.number(),
                    "'" + timestamps.monthFirst
                            + "' has the month first; a pipe cannot be read again, so give --dates mdy");
        }
    }

    private void checkWhole(CsvInput csv) {
        if (visits.size() == 0) {
            throw firstSkipped != null
                    ? firstSkipped
                    : new BadInput(file, csv.headerLine(), "the log has no rows under its header");
        }
        if (timestamps.doubtful != null && timestamps.dayFirst == null) {
            throw new BadInput(
                    file,
                    0,
                    "'" + timestamps.doubtful
                            + "' may have the day or the month first, and no other date settles it; give --dates dmy or --dates mdy");
        }
        if (form != Form.NUMBERS && options.logUnit() != null) {
            throw new BadInput(
                    file, 0, "--log-unit is for times that are plain numbers, but these are dates or times of day");
        }
        if (options.zone() != null && !hasDates()) {
            throw new BadInput(file, 0, "--zone is for times with dates, but these have none");
        }
    }

    private boolean hasDates() {
        return form == Form.DATES || (form == Form.TIMES_OF_DAY && columns.of(Role.DATE) >= 0);
    }

    private void remark(CsvInput csv, ModelFile model) {
        List<String> guesses = columns.guesses(csv.header());
        if (!guesses.isEmpty()) {
            model.note("Read " + String.join(", ", guesses) + ".");
        }
        if (firstSkipped != null) {
            model.warn("left out " + Words.count(skipped, "bad row") + ", so rates and routing may be off. The first: "
                    + firstSkipped.getMessage());
        }
        if (form == Form.TIMES_OF_DAY && columns.of(Role.DATE) < 0) {
            model.warn("the times have no date, so they were all taken for one day's");
        }
        if (form == Form.NUMBERS && columns.of(Role.DATE) >= 0) {
            model.warn("the times are plain numbers, so the column '"
                    + csv.header().get(columns.of(Role.DATE)) + "' was not used; they must run on from day to day");
        }
        clock.settle(model);
        if (hasDates() && clock.isNaive()) {
            ClockChanges.warnOfSkippedHour(visits, model);
        }
        stations.warnOfMerges("station", model);
        classes.warnOfMerges("class", model);
    }

    private @Nullable Unit unit(CsvInput csv) {
        List<Unit> named = TIMES.stream()
                .flatMap(role -> Unit.named(
                        Heading.of(csv.header().get(columns.of(role))).bracket())
                        .stream())
                .distinct()
                .toList();
        if (named.size() > 1) {
            throw new BadInput(file, csv.headerLine(), "arrival, start and end must be in one unit");
        }
        return options.logUnit() != null ? options.logUnit() : named.isEmpty() ? options.timeUnit() : named.get(0);
    }

    private void addOrSkip(CsvInput csv, CsvInput.Line line) {
        try {
            add(csv, line);
        } catch (BadInput bad) {
            if (!options.skipBadRows()) {
                throw new BadInput(file, line.number(), bad.problem() + " (--skip-bad-rows leaves such rows out)");
            }
            firstSkipped = skipped++ == 0 ? bad : firstSkipped;
        }
        if (stations.size() > Network.MOST_STATIONS
                || classes.size() > MOST_CLASSES
                || visits.size() > VisitTable.MOST_ROWS) {
            throw new BadInput(
                    file,
                    line.number(),
                    "the log passes the limit of " + Words.count(Network.MOST_STATIONS, "station") + ", " + MOST_CLASSES
                            + " classes or " + Words.count(VisitTable.MOST_ROWS, "row"));
        }
    }

    private void add(CsvInput csv, CsvInput.Line line) {
        String id = cell(line, Role.CASE);
        String station = cell(line, Role.STATION);
        if (isMissing(id) || (id.startsWith("#") && id.endsWith("!")) || station.isEmpty()) {
            Role role = station.isEmpty() ? Role.STATION : Role.CASE;
            throw csv.fault(line, columns.of(role), "'" + cell(line, role) + "' names no " + role.word());
        }
        double arrival = time(csv, line, Role.ARRIVAL, Double.NaN);
        if (Double.isNaN(arrival)) {
            throw csv.fault(line, columns.of(Role.ARRIVAL), "the time is missing");
        }
        double start = time(csv, line, Role.START, arrival);
        double end = time(csv, line, Role.END, Double.isNaN(start) ? arrival : start);
        if (form != Form.NUMBERS && timestamps.offset == null) {
            start = clock.nearest(start, end);
            arrival = clock.nearest(arrival, Double.isNaN(start) ? end : start);
        }
        // Two of ten million cases share a 64-bit key once in 400,000 logs.
        long key = MurmurHash3.hash128x64(
                Normalizer.normalize(id, Normalizer.Form.NFKC).getBytes(StandardCharsets.UTF_8))[0];
        int group = classes.number(columns.of(Role.CLASS) < 0 ? "" : cell(line, Role.CLASS));
        visits.add(key, stations.number(station), group, arrival, start, end);
    }

    /** Returns NaN for a time that is missing. */
    private double time(CsvInput csv, CsvInput.Line line, Role role, double earlier) {
        String cell = cell(line, role);
        if (isMissing(cell)) {
            return Double.NaN;
        }
        int column = columns.of(role);
        double time = form == null || form == Form.NUMBERS ? number(csv.numeric(line, column)) : Double.NaN;
        if (form == null && !Double.isNaN(time) && !TimestampParser.isCompact(cell)) {
            form = Form.NUMBERS;
        }
        if (form != Form.NUMBERS) {
            time = stamp(csv, line, column, earlier);
        } else if (!(Math.abs(time) < 1e30)) {
            throw csv.fault(line, column, "'" + cell + "' is not a number, as the times before it are");
        }
        if (time < earlier) {
            Role before = role == Role.END && !isMissing(cell(line, Role.START)) ? Role.START : Role.ARRIVAL;
            boolean back = hasDates() && clock.isNaive() && ClockChanges.mayHaveGoneBack(time, earlier);
            throw csv.fault(
                    line,
                    column,
                    "'" + cell + "' is before the " + before.word() + ", '" + cell(line, before) + "'"
                            + (back ? "; if the clocks went back then, " + ClockChanges.FIX : ""));
        }
        return time;
    }

    /** A time of day that is more than half a day before the row's last one lies past midnight. */
    private double stamp(CsvInput csv, CsvInput.Line line, int column, double earlier) {
        String cell = line.cells().get(column);
        Form found = TimestampParser.isTimeOfDay(cell) ? Form.TIMES_OF_DAY : Form.DATES;
        String whole =
                found == Form.TIMES_OF_DAY && columns.of(Role.DATE) >= 0 ? cell(line, Role.DATE) + " " + cell : cell;
        try {
            double time = timestamps.seconds(whole);
            if (form != null && form != found) {
                throw new DateTimeException("is not written like the times before it");
            }
            form = found;
            boolean nextDay = found == Form.TIMES_OF_DAY
                    && !Double.isNaN(earlier)
                    && time < lastWritten - TimestampParser.DAY / 2;
            lastWritten = nextDay ? time + TimestampParser.DAY : time;
            return clock.instant(lastWritten, timestamps.offset, earlier);
        } catch (DateTimeException unreadable) {
            throw csv.fault(line, column, "'" + whole + "' " + unreadable.getMessage());
        }
    }

    /** Java would also take 1d, 0x1p3 and NaN for numbers. */
    private static double number(String text) {
        char last = text.charAt(text.length() - 1);
        try {
            return last >= '.' && last <= '9' && text.indexOf('x') < 0 ? Double.parseDouble(text) + 0.0 : Double.NaN;
        } catch (NumberFormatException other) {
            return Double.NaN;
        }
    }

    private static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    private String cell(CsvInput.Line line, Role role) {
        return line.cells().get(columns.of(role));
    }
}
