package orthant.jobs.fit.reading;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.InputSource;
import orthant.jobs.run.Progress;

/** Streams a log's rows into memory, packed, and makes them a row for each visit. */
public final class LogReader {
    static final int MOST_CLASSES = 100;

    private static final int LINES_A_REPORT = 1_000_000;

    /** A word such as NA is a case's name, unless it has more rows than one case would. */
    private static final int MOST_ROWS_OF_A_WORD = 100;

    private static final String ONLY_STATION = "queue";

    private final String file;
    private final FitOptions options;
    private final ColumnRoles columns;
    private final TimeCells times;
    private final VisitTable visits = new VisitTable();
    private final EventPairing events = new EventPairing(visits);
    private final LabelIndex stations = new LabelIndex();
    private final LabelIndex classes = new LabelIndex();
    private final LabelIndex resources = new LabelIndex();
    private final Map<String, Integer> wordCases = new TreeMap<>();
    private @Nullable BadInput firstSkipped;
    private long skipped;

    private LogReader(String file, FitOptions options, ColumnRoles columns, TimeCells times) {
        this.file = file;
        this.options = options;
        this.columns = columns;
        this.times = times;
    }

    /** Reads the start for the columns, then as far as it takes to settle how times are written, and then the whole. */
    public static VisitLog read(InputSource source, FitOptions options, ModelFile model, Progress progress) {
        ColumnRoles columns = new ColumnRoles(source.name(), options.columns());
        try (LogRows rows = open(source, options, columns)) {
            columns.find(rows);
        }
        TimeSurvey survey = new TimeSurvey(columns, options);
        try (LogRows rows = open(source, options, columns)) {
            pass(rows, progress, survey::add);
        }
        try (LogRows rows = open(source, options, columns)) {
            TimeCells times = new TimeCells(source.name(), rows, columns, survey, options);
            LogReader reader = new LogReader(source.name(), options, columns, times);
            pass(rows, progress, reader::addOrSkip);
            rows.warning().ifPresent(model::warn);
            return reader.finish(rows.headerLine(), model);
        }
    }

    private static LogRows open(InputSource source, FitOptions options, ColumnRoles columns) {
        String head = new String(source.head(1_000), StandardCharsets.ISO_8859_1).replace("\0", "");
        if (head.matches("(?s)[\\s\\x80-\\xff]*<(\\?xml|!--|!DOCTYPE|log\\b).*")) {
            return new XesRows(source, options.encoding());
        }
        return new LogRows.OfTable(new CsvInput(
                source,
                options.encoding(),
                columns::knows,
                "case, station, arrival, start and end; --column ROLE=HEADING takes other names"));
    }

    /** Hands over rows until the taker wants no more. */
    private static void pass(LogRows rows, Progress progress, Predicate<CsvInput.Line> taker) {
        long count = 0;
        for (CsvInput.Line line = rows.next(); line != null && taker.test(line); line = rows.next()) {
            if (progress.isCancelled()) {
                throw new CancellationException("the fit was cancelled");
            }
            if (++count % LINES_A_REPORT == 0) {
                progress.say("Read " + Words.count(count, "row") + ".");
            }
        }
    }

    private boolean addOrSkip(CsvInput.Line line) {
        try {
            add(line);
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
        return true;
    }

    private void add(CsvInput.Line line) {
        String station = columns.has(Role.STATION) ? columns.cell(line, Role.STATION) : ONLY_STATION;
        if (station.isEmpty()) {
            throw columns.fault(line, Role.STATION, "'' names no station");
        }
        long key = caseKey(line);
        TimeCells.Times row =
                columns.has(Role.TIME) ? events.times(transition(line), times.event(line)) : times.visit(line);
        if (row != null) {
            int group = classes.number(columns.cell(line, Role.CLASS));
            visits.add(key, stations.number(station), group, row.arrival(), row.start(), row.end());
            String resource = columns.cell(line, Role.RESOURCE);
            if (!TimeCells.isMissing(resource) && resources.size() < VisitTable.MOST_RESOURCES) {
                visits.assign(visits.size() - 1, resources.number(resource));
            }
        }
    }

    /** Two of ten million cases share a 64-bit key once in 400,000 logs. */
    private long caseKey(CsvInput.Line line) {
        String id = columns.has(Role.CASE) ? columns.cell(line, Role.CASE) : Integer.toString(visits.size());
        boolean missing = TimeCells.isMissing(id)
                && (!id.matches("\\p{L}+") || wordCases.merge(id, 1, Integer::sum) > MOST_ROWS_OF_A_WORD);
        if (missing || (id.startsWith("#") && id.endsWith("!"))) {
            throw columns.fault(line, Role.CASE, "'" + id + "' names no case");
        }
        return MurmurHash3.hash128x64(
                Normalizer.normalize(id, Normalizer.Form.NFKC).getBytes(StandardCharsets.UTF_8))[0];
    }

    /** As in XES, an event with no lifecycle is a completion. */
    private Lifecycle transition(CsvInput.Line line) {
        String cell = columns.cell(line, Role.LIFECYCLE);
        Lifecycle transition = cell.isEmpty() ? Lifecycle.COMPLETE : Lifecycle.named(cell);
        if (transition == null) {
            throw columns.fault(
                    line,
                    Role.LIFECYCLE,
                    "'" + cell + "' is no step of a lifecycle, such as schedule, start, complete or withdraw;"
                            + " --column lifecycle=none takes every row for a completion");
        }
        return transition;
    }

    private VisitLog finish(long headerLine, ModelFile model) {
        BitSet started = columns.has(Role.TIME) ? events.pair(model) : null;
        if (visits.size() == 0) {
            throw firstSkipped != null
                    ? firstSkipped
                    : new BadInput(file, headerLine, "the log has no rows of visits under its header");
        }
        remark(model);
        boolean inferred = IntStream.range(0, visits.size()).anyMatch(row -> Double.isNaN(visits.arrival(row)));
        BitSet unseenWaits = inferred ? ArrivalInference.fill(visits, started) : new BitSet();
        BitSet unstarted = new BitSet();
        unstarted.set(0, stations.size(), !columns.has(Role.START));
        if (started != null) {
            unstarted.andNot(started);
        }
        unseenWaits.andNot(unstarted);
        LogGaps gaps = new LogGaps(
                inferred, unseenWaits, unstarted, !columns.has(Role.STATION) && !columns.isDenied(Role.STATION));
        gaps.warn(stations, columns, model);
        if (times.hasDates() && times.clock.isNaive()) {
            ClockChanges.warnOfSkippedHour(visits, model);
        }
        return new VisitLog(visits, stations, classes, times.unit(), times.isDated(), times.clock, gaps);
    }

    private void remark(ModelFile model) {
        List<String> guesses = columns.guesses();
        if (!guesses.isEmpty()) {
            model.note("Read " + String.join(", ", guesses) + ".");
        }
        if (firstSkipped != null) {
            model.warn("left out " + Words.count(skipped, "bad row") + ", so rates and routing may be off. The first: "
                    + firstSkipped.getMessage());
        }
        wordCases.forEach((word, rows) -> model.warn("'" + word + "' was taken for the name of one case, with "
                + Words.count(Math.min(rows, MOST_ROWS_OF_A_WORD), "row") + "; if it stands for no case, remove them"));
        if (resources.size() >= VisitTable.MOST_RESOURCES) {
            visits.forgetResources();
            model.warn("'" + columns.heading(Role.RESOURCE) + "' has too many names to be the staff, and was not used");
        }
        times.finish(model);
        stations.warnOfMerges("station", model);
        classes.warnOfMerges("class", model);
    }
}
