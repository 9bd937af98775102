package orthant.jobs.convert.table;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Heading;
import orthant.jobs.yaml.Place;

/** Converts a table with a row for each station. Routing is in further columns, or in a table of its own. */
public final class TableImport {
    private final String file;
    private final CsvInput csv;
    private final Cells cells;
    private final Map<StationColumn, Integer> columns = new EnumMap<>(StationColumn.class);
    private final Map<String, CsvInput.Line> rows = new LinkedHashMap<>();

    private TableImport(String file, CsvInput csv) {
        this.file = file;
        this.csv = csv;
        this.cells = new Cells(csv);
    }

    public static void convert(String file, @Nullable String routingFile, @Nullable Charset encoding, ModelFile model) {
        try (CsvInput csv = new CsvInput(
                file,
                encoding,
                heading -> StationColumn.named(heading).isPresent(),
                "station, servers, mean and arrival_rate, unless the file is a JMT model")) {
            TableImport table = new TableImport(file, csv);
            RoutingTable routing = table.read(model);
            if (routingFile != null) {
                routing.read(routingFile, encoding, model);
            }
            model.note("Imported from CSV.");
            table.rows.forEach((name, row) -> table.station(name, row, model));
            routing.write(model.customers(""));
            if (!model.hasTimeUnit()) {
                table.cells.unit().ifPresent(model::timeUnit);
            }
            if (routing.isEmpty() && table.rows.size() > 1) {
                model.warn("no routing was given, so every customer leaves after one station");
            }
        }
    }

    private RoutingTable read(ModelFile model) {
        int names = IntStream.range(0, csv.header().size())
                .filter(c -> StationColumn.named(csv.header().get(c)).equals(Optional.of(StationColumn.STATION)))
                .findFirst()
                .orElseThrow(() -> headerFault("there is no column 'station'"));
        readRows(names);
        dropTotal(model);
        RoutingTable routing = new RoutingTable(rows.keySet());
        List<Integer> matrix = readHeader(routing);
        rows.forEach((name, row) -> {
            routing.matrixRow(csv, row, names, matrix, place(row));
            text(row, StationColumn.NEXT).ifPresent(next -> routing.add(name, next, BigDecimal.ONE, place(row)));
        });
        return routing;
    }

    private void readRows(int names) {
        for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
            csv.checkUnnamedColumns(line);
            String name = line.cells().get(names);
            if (name.isEmpty() || rows.put(name, line) != null) {
                throw csv.fault(
                        line,
                        names,
                        name.isEmpty()
                                ? "the row names no station"
                                : "'" + name
                                        + "' has two rows, but a table of stations has one for each; an event log goes to 'orthant fit'");
            }
            if (rows.size() > Network.MOST_STATIONS) {
                throw csv.fault(
                        line, names, "the table passes the limit of " + Words.count(Network.MOST_STATIONS, "station"));
            }
        }
        if (rows.isEmpty()) {
            throw headerFault("the table has no rows under its header");
        }
    }

    /** A spreadsheet's last row of sums would pass for one more station, with everyone's arrivals. */
    private void dropTotal(ModelFile model) {
        String last = List.copyOf(rows.keySet()).get(rows.size() - 1);
        if (rows.size() > 1 && Heading.of(last).key().matches("(grand)?totals?|sum|average|summe|gesamt")) {
            rows.remove(last);
            model.warn("the last row, '" + last + "', was taken for a summary and left out");
        }
    }

    /** Returns the columns that are named after stations, and so hold shares. */
    private List<Integer> readHeader(RoutingTable routing) {
        List<Integer> matrix = new ArrayList<>();
        for (int c = 0; c < csv.header().size(); c++) {
            String heading = csv.header().get(c);
            Optional<StationColumn> column = StationColumn.named(heading);
            if (column.isPresent()) {
                if (columns.put(column.get(), c) != null && column.get() != StationColumn.NOTES) {
                    throw headerFault("'" + heading + "' is a second column for " + column.get().key);
                }
            } else if (routing.target(heading).isPresent()) {
                matrix.add(c);
            } else if (!heading.isEmpty()) {
                throw headerFault(Words.unknown(
                        "column",
                        heading,
                        Stream.concat(Stream.of(StationColumn.values()).map(known -> known.key), rows.keySet().stream())
                                .toList()));
            }
        }
        return matrix;
    }

    private void station(String name, CsvInput.Line row, ModelFile model) {
        FlowMap settings = flow(
                row, StationColumn.SERVERS, StationColumn.CAPACITY, StationColumn.WHEN_FULL, StationColumn.DISCIPLINE);
        model.station(name, settings, text(row, StationColumn.NOTES).orElse(""), place(row));
        ClassSection customers = model.customers("");
        customers.step(
                name,
                name,
                service(name, row),
                yaml(row, StationColumn.PATIENCE)
                        .map(mean -> FlowMap.of("mean", mean))
                        .orElse(null));
        yaml(row, StationColumn.ARRIVAL_RATE)
                .filter(rate -> !rate.matches("0(/.*)?"))
                .ifPresent(rate -> {
                    FlowMap stream = FlowMap.of("rate", rate);
                    customers.arrivals(
                            name,
                            yaml(row, StationColumn.ARRIVAL_SCV)
                                    .map(scv -> stream.with("scv", scv))
                                    .orElse(stream),
                            place(row));
                });
    }

    private FlowMap service(String name, CsvInput.Line row) {
        checkNotBoth(row, StationColumn.MEAN, StationColumn.SERVICE_RATE);
        checkNotBoth(row, StationColumn.SCV, StationColumn.CV);
        FlowMap law = flow(
                row,
                StationColumn.DISTRIBUTION,
                StationColumn.MEAN,
                StationColumn.SCV,
                StationColumn.SD,
                StationColumn.MIN,
                StationColumn.MODE,
                StationColumn.MAX,
                StationColumn.MEDIAN,
                StationColumn.P95);
        FlowMap timed = yaml(row, StationColumn.SERVICE_RATE)
                .map(rate -> law.with("mean", "1 / (" + rate + ")"))
                .orElse(law);
        if (timed.entries().isEmpty()) {
            throw place(row).fault("station '" + name + "' has no service time; give its mean");
        }
        return yaml(row, StationColumn.CV)
                .map(cv -> timed.with("scv", cv + "^2"))
                .orElse(timed);
    }

    private void checkNotBoth(CsvInput.Line row, StationColumn one, StationColumn other) {
        if (text(row, one).isPresent() && text(row, other).isPresent()) {
            throw place(row).fault("give either " + one.key + " or " + other.key + ", not both");
        }
    }

    private FlowMap flow(CsvInput.Line row, StationColumn... wanted) {
        return new FlowMap(Stream.of(wanted)
                .flatMap(column -> yaml(row, column).map(value -> column.key + ": " + value).stream())
                .toList());
    }

    private Optional<String> yaml(CsvInput.Line row, StationColumn column) {
        return text(row, column).map(cell -> cells.yaml(row, Objects.requireNonNull(columns.get(column)), column.type));
    }

    private Optional<String> text(CsvInput.Line row, StationColumn column) {
        return Optional.ofNullable(columns.get(column))
                .map(row.cells()::get)
                .filter(cell -> !cell.isEmpty() && !cell.equals("-"));
    }

    private Place place(CsvInput.Line row) {
        return Place.of(file, (int) row.number());
    }

    private BadInput headerFault(String problem) {
        return new BadInput(file, csv.headerLine(), problem);
    }
}
