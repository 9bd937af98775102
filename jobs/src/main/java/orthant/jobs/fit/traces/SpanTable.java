package orthant.jobs.fit.traces;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Heading;
import orthant.jobs.io.InputSource;
import orthant.jobs.io.TimestampParser;

/** Reads a table with a row for each span. */
final class SpanTable {
    private static final String UNIT =
            "(?:unix)?(ns|nanos?|nanoseconds|us|μs|micros?|microseconds|ms|millis?|milliseconds|s|seconds)?";
    private static final Pattern NUMBER = Pattern.compile("\\d{1,20}(\\.\\d{1,20})?([eE][+-]?\\d\\d?)?");

    /** What Kubernetes adds to the name of a deployment, a daemon set or a stateful set to name a pod. */
    private static final Pattern POD = Pattern.compile("(-[a-z0-9]{8,10})?-[bcdfghj-np-tv-z2-9]{5}$|-\\d+$");

    private enum Column {
        TRACE("(context)?trace(id)?"),
        SPAN("(context)?span(id)?"),
        PARENT("parent(span)?(id)?"),
        SERVICE("(process|resource)?service(name)?"),
        INSTANCE("(k8s)?(pod|host|instance|serviceinstance|cmdb)(name|id)?"),
        OPERATION("(operation|span)?name|operation|endpoint"),
        START("(?:start|starttime|timestamp)" + UNIT),
        END("end(?:time)?" + UNIT),
        DURATION("(?:duration|elapsed)" + UNIT);

        private final String headings;

        Column(String headings) {
            this.headings = headings;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final FitOptions options;
    private final TimestampParser timestamps;
    private final Map<Column, Integer> found = new EnumMap<>(Column.class);

    /** The nanoseconds in a unit of each column whose unit is given. */
    private final Map<Column, Long> units = new EnumMap<>(Column.class);

    private SpanTable(FitOptions options) {
        this.options = options;
        this.timestamps = new TimestampParser(options.dateOrder(), options.zone());
    }

    /** Tells whether a table's header, or the user, names spans and their parents. */
    static boolean isOne(InputSource source, FitOptions options) {
        if (options.columns().containsKey(Column.SPAN.word())
                || options.columns().containsKey(Column.PARENT.word())) {
            return true;
        }
        SpanTable table = new SpanTable(options);
        try (CsvInput csv = table.open(source)) {
            return Stream.of(Column.SPAN, Column.PARENT)
                            .allMatch(column -> csv.header().stream().anyMatch(heading -> table.fits(column, heading)))
                    && csv.header().stream()
                            .noneMatch(heading -> Heading.of(heading).key().startsWith("arriv"));
        } catch (BadInput noHeader) {
            return false;
        }
    }

    static void read(InputSource source, FitOptions options, Spans spans, ModelFile model) {
        SpanTable table = new SpanTable(options);
        try (CsvInput csv = table.open(source)) {
            table.find(source.name(), csv);
            for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
                table.add(csv, line, spans);
            }
            csv.warning().ifPresent(model::warn);
        }
    }

    private CsvInput open(InputSource source) {
        return new CsvInput(
                source,
                options.encoding(),
                heading -> Stream.of(Column.values()).anyMatch(column -> fits(column, heading)),
                "trace, span, parent, service, start and end; --column ROLE=HEADING takes other names");
    }

    private boolean fits(Column column, String heading) {
        String given = options.columns().get(column.word());
        return given != null
                ? heading.equalsIgnoreCase(given.strip())
                : Heading.of(heading).key().matches(column.headings);
    }

    private void find(String file, CsvInput csv) {
        List<String> words = Stream.of(Column.values()).map(Column::word).toList();
        options.columns().keySet().stream()
                .filter(word -> !words.contains(word))
                .findFirst()
                .ifPresent(word -> {
                    throw new BadInput("--column: " + Words.unknown("role in a table of spans", word, words));
                });
        for (Column column : Column.values()) {
            csv.header().stream()
                    .filter(heading -> fits(column, heading))
                    .findFirst()
                    .ifPresent(heading -> {
                        found.put(column, csv.header().indexOf(heading));
                        noteUnit(column, heading);
                    });
        }
        for (Column column : Column.values()) {
            boolean needed = switch (column) {
                case SERVICE -> !found.containsKey(Column.INSTANCE);
                case END -> !found.containsKey(Column.DURATION);
                case INSTANCE, OPERATION, DURATION -> false;
                default -> true;
            };
            if (!found.containsKey(column) && (needed || options.columns().containsKey(column.word()))) {
                throw new BadInput(
                        file,
                        csv.headerLine(),
                        "there is no column '" + options.columns().getOrDefault(column.word(), column.word())
                                + "' among " + String.join(", ", csv.header()) + "; name it with --column "
                                + column.word() + "=HEADING");
            }
        }
    }

    private void noteUnit(Column column, String heading) {
        Heading parts = Heading.of(heading);
        Matcher named = Pattern.compile(
                        parts.bracket().isEmpty() ? ".*?(?:start|end|time|stamp|duration|elapsed)" + UNIT : UNIT)
                .matcher(
                        parts.bracket().isEmpty()
                                ? parts.key()
                                : parts.bracket().toLowerCase(Locale.ROOT));
        String unit = named.matches() ? named.group(1) : null;
        if (unit != null) {
            units.put(
                    column,
                    unit.startsWith("n")
                            ? 1
                            : unit.matches("ms|mil.*") ? 1_000_000 : unit.startsWith("s") ? 1_000_000_000L : 1_000);
        } else if (options.logUnit() != null) {
            units.put(column, Math.round(1e9 * options.logUnit().seconds()));
        }
    }

    private void add(CsvInput csv, CsvInput.Line line, Spans spans) {
        long start;
        long end;
        try {
            start = time(csv, line, Column.START);
            end = found.containsKey(Column.END)
                    ? time(csv, line, Column.END)
                    : start + time(csv, line, Column.DURATION);
        } catch (BadInput bad) {
            spans.reject(line.number(), bad.problem());
            return;
        }
        String instance = cell(line, Column.INSTANCE);
        spans.add(
                new Spans.Written(
                        line.number(),
                        cell(line, Column.TRACE),
                        cell(line, Column.SPAN),
                        cell(line, Column.PARENT),
                        cell(line, Column.OPERATION),
                        start,
                        end),
                found.containsKey(Column.SERVICE)
                        ? cell(line, Column.SERVICE)
                        : POD.matcher(instance).replaceFirst(""),
                instance);
    }

    private long time(CsvInput csv, CsvInput.Line line, Column column) {
        int at = found.getOrDefault(column, 0);
        String cell = cell(line, column);
        String number = csv.numeric(line, at);
        if (NUMBER.matcher(number).matches()) {
            long each = units.getOrDefault(
                    column, column == Column.DURATION ? 0 : unitSince1970(Double.parseDouble(number)));
            if (each == 0) {
                throw csv.fault(
                        line,
                        at,
                        "nothing gives the unit of '" + cell + "'; end the heading in (ns), (us), (ms) or (s)");
            }
            return nanoseconds(number, each);
        }
        try {
            if (column == Column.DURATION || cell.isEmpty()) {
                throw new DateTimeException("is no time");
            }
            double seconds = timestamps.seconds(cell);
            if (timestamps.dates().isOpen()) {
                throw new DateTimeException("does not start with a year in full; give its order with --dates");
            }
            Integer offset = timestamps.offset();
            return Math.round(1e6 * (offset == null ? seconds : seconds - offset)) * 1_000;
        } catch (DateTimeException unreadable) {
            throw csv.fault(line, at, "'" + cell + "' " + unreadable.getMessage());
        }
    }

    /** Returns the nanoseconds in the only unit that puts a time between 2001 and 2096, or 0. */
    private static long unitSince1970(double time) {
        return Stream.of(1L, 1_000L, 1_000_000L, 1_000_000_000L)
                .filter(each -> time * each >= 1e18 && time * each < 4e18)
                .findFirst()
                .orElse(0L);
    }

    /** Returns a number of units of so many nanoseconds, exactly; -1 if it is no number, or is too large. */
    static long nanoseconds(String number, long each) {
        if (!NUMBER.matcher(number).matches() || Double.parseDouble(number) * each >= 4e18) {
            return -1;
        }
        return new BigDecimal(number).multiply(BigDecimal.valueOf(each)).longValue();
    }

    private String cell(CsvInput.Line line, Column column) {
        Integer at = found.get(column);
        return at == null ? "" : line.cells().get(at);
    }
}
