package orthant.jobs.ingest.table;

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
import orthant.jobs.ingest.Customers;
import orthant.jobs.ingest.Flow;
import orthant.jobs.ingest.Heading;
import orthant.jobs.ingest.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.yaml.Place;

/** Converts a table with a row for each station. Routing is in further columns, or in a table of its own. */
public final class TableImport {
    private final String file;
    private final CsvInput csv;
    private final Cells cells;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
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
                heading -> Column.named(heading).isPresent(),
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
                .filter(c -> Column.named(csv.header().get(c)).equals(Optional.of(Column.STATION)))
                .findFirst()
                .orElseThrow(() -> headerFault("there is no column 'station'"));
        readRows(names);
        dropTotal(model);
        RoutingTable routing = new RoutingTable(rows.keySet());
        List<Integer> matrix = readHeader(routing);
        rows.forEach((name, row) -> {
            routing.matrixRow(csv, row, names, matrix, place(row));
            text(row, Column.NEXT).ifPresent(next -> routing.add(name, next, BigDecimal.ONE, place(row)));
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
            Optional<Column> column = Column.named(heading);
            if (column.isPresent()) {
                if (columns.put(column.get(), c) != null && column.get() != Column.NOTES) {
                    throw headerFault("'" + heading + "' is a second column for " + column.get().key);
                }
            } else if (routing.target(heading).isPresent()) {
                matrix.add(c);
            } else if (!heading.isEmpty()) {
                throw headerFault(Words.unknown(
                        "column",
                        heading,
                        Stream.concat(Stream.of(Column.values()).map(known -> known.key), rows.keySet().stream())
                                .toList()));
            }
        }
        return matrix;
    }

    private void station(String name, CsvInput.Line row, ModelFile model) {
        Flow settings = flow(row, Column.SERVERS, Column.CAPACITY, Column.WHEN_FULL, Column.DISCIPLINE);
        model.station(name, settings, text(row, Column.NOTES).orElse(""), place(row));
        Customers customers = model.customers("");
        customers.step(
                name,
                name,
                service(name, row),
                yaml(row, Column.PATIENCE).map(mean -> Flow.of("mean", mean)).orElse(null));
        yaml(row, Column.ARRIVAL_RATE).filter(rate -> !rate.matches("0(/.*)?")).ifPresent(rate -> {
            Flow stream = Flow.of("rate", rate);
            customers.arrivals(
                    name,
                    yaml(row, Column.ARRIVAL_SCV)
                            .map(scv -> stream.with("scv", scv))
                            .orElse(stream),
                    place(row));
        });
    }

    private Flow service(String name, CsvInput.Line row) {
        checkNotBoth(row, Column.MEAN, Column.SERVICE_RATE);
        checkNotBoth(row, Column.SCV, Column.CV);
        Flow law = flow(
                row,
                Column.DISTRIBUTION,
                Column.MEAN,
                Column.SCV,
                Column.SD,
                Column.MIN,
                Column.MODE,
                Column.MAX,
                Column.MEDIAN,
                Column.P95);
        Flow timed = yaml(row, Column.SERVICE_RATE)
                .map(rate -> law.with("mean", "1 / (" + rate + ")"))
                .orElse(law);
        if (timed.entries().isEmpty()) {
            throw place(row).fault("station '" + name + "' has no service time; give its mean");
        }
        return yaml(row, Column.CV).map(cv -> timed.with("scv", cv + "^2")).orElse(timed);
    }

    private void checkNotBoth(CsvInput.Line row, Column one, Column other) {
        if (text(row, one).isPresent() && text(row, other).isPresent()) {
            throw place(row).fault("give either " + one.key + " or " + other.key + ", not both");
        }
    }

    private Flow flow(CsvInput.Line row, Column... wanted) {
        return new Flow(Stream.of(wanted)
                .flatMap(column -> yaml(row, column).map(value -> column.key + ": " + value).stream())
                .toList());
    }

    private Optional<String> yaml(CsvInput.Line row, Column column) {
        return text(row, column).map(cell -> cells.yaml(row, Objects.requireNonNull(columns.get(column)), column.type));
    }

    private Optional<String> text(CsvInput.Line row, Column column) {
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
