package orthant.jobs.convert.table;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Heading;
import orthant.jobs.yaml.Place;

/** Gathers routing from tables: a row for each branch, or a matrix with a column for each station. */
final class RoutingTable {
    private static final List<String> FROM = List.of("from", "source", "origin", "fromstation", "station", "fromto");
    private static final List<String> TO = List.of("to", "target", "destination", "tostation", "next");
    private static final List<String> SHARE =
            List.of("share", "probability", "prob", "p", "fraction", "percent", "percentage");
    private static final List<String> EXITS = List.of("exit", "out", "leave", "sink");

    /** Stands for leaving the network; no station has this name. */
    private static final String EXIT = "";

    private record Row(Map<String, BigDecimal> shares, Place origin) {}

    private final Set<String> stations;
    private final Map<String, List<String>> loosely;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    RoutingTable(Set<String> stations) {
        this.stations = stations;
        this.loosely = stations.stream().collect(Collectors.groupingBy(Heading::looseName));
    }

    /** Returns the station, or the way out, that a cell or a heading such as "to doctor" names. */
    Optional<String> target(String written) {
        if (stations.contains(written)) {
            return Optional.of(written);
        }
        String loose = Heading.looseName(written);
        return Stream.of(loose, loose.replaceAll("^to[ _]", ""))
                .flatMap(name -> loosely.getOrDefault(name, EXITS.contains(name) ? List.of(EXIT) : List.of()).stream())
                .limit(loosely.getOrDefault(loose, List.of()).size() > 1 ? 0 : 1)
                .findFirst();
    }

    void read(String file, @Nullable Charset encoding, ModelFile model) {
        Predicate<String> known = heading -> target(heading).isPresent()
                || Stream.of(FROM, TO, SHARE)
                        .anyMatch(words -> words.contains(Heading.of(heading).key()));
        try (CsvInput csv = new CsvInput(file, encoding, known, "from, to and share, or a column for each station")) {
            csv.warning().ifPresent(model::warn);
            int from = find(csv, FROM);
            int to = find(csv, TO);
            boolean list = from >= 0 && to >= 0 && target(csv.header().get(to)).isEmpty();
            int share = list ? find(csv, SHARE) : -1;
            int names = Math.max(0, from);
            List<Integer> others = IntStream.range(0, csv.header().size())
                    .filter(c -> c != names
                            && !(list && (c == to || c == share))
                            && !isIgnored(csv.header().get(c)))
                    .boxed()
                    .toList();
            others.stream()
                    .filter(c -> list || target(csv.header().get(c)).isEmpty())
                    .findFirst()
                    .ifPresent(c -> {
                        throw new BadInput(
                                file,
                                csv.headerLine(),
                                Words.unknown(
                                        list ? "column" : "station",
                                        csv.header().get(c),
                                        list ? List.of("from", "to", "share") : stations));
                    });
            for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
                Place place = Place.of(file, (int) line.number());
                csv.checkUnnamedColumns(line);
                if (list) {
                    add(
                            line.cells().get(from),
                            line.cells().get(to),
                            share < 0 ? BigDecimal.ONE : share(csv, line, share),
                            place);
                } else {
                    matrixRow(csv, line, names, others, place);
                }
            }
        }
    }

    private boolean isIgnored(String heading) {
        return heading.isEmpty()
                || (target(heading).isEmpty() && StationColumn.named(heading).equals(Optional.of(StationColumn.NOTES)));
    }

    private static int find(CsvInput csv, List<String> words) {
        return IntStream.range(0, csv.header().size())
                .filter(c -> words.contains(Heading.of(csv.header().get(c)).key()))
                .findFirst()
                .orElse(-1);
    }

    void matrixRow(CsvInput csv, CsvInput.Line line, int names, List<Integer> columns, Place place) {
        for (int column : columns) {
            if (!List.of("", "-").contains(line.cells().get(column))) {
                add(line.cells().get(names), csv.header().get(column), share(csv, line, column), place);
            }
        }
    }

    private static BigDecimal share(CsvInput csv, CsvInput.Line line, int column) {
        String cell = csv.numeric(line, column);
        if (!cell.matches(Cells.NUMBER)) {
            throw csv.fault(line, column, "'" + cell + "' is not a share, such as 0.3 or 30%");
        }
        Heading heading = Heading.of(csv.header().get(column));
        boolean percent = (heading.bracket().equals("%") || heading.key().matches("percent(age)?"))
                && !line.cells().get(column).endsWith("%");
        return new BigDecimal(cell).movePointLeft(percent ? 2 : 0);
    }

    void add(String from, String to, BigDecimal share, Place place) {
        String source = target(from)
                .filter(name -> !name.equals(EXIT))
                .orElseThrow(() -> place.fault(Words.unknown("station", from, stations)));
        String next = target(to).orElseThrow(() -> place.fault(Words.unknown("station", to, stations)));
        if (share.signum() < 0 || share.compareTo(BigDecimal.ONE) > 0) {
            throw place.fault("the share from '" + from + "' to '" + to + "' must be from 0 to 1, or end in %, but is "
                    + share.toPlainString());
        }
        if (rows.computeIfAbsent(source, key -> new Row(new LinkedHashMap<>(), place))
                        .shares()
                        .put(next, share)
                != null) {
            throw place.fault("the share from '" + from + "' to '" + to + "' is given twice");
        }
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    void write(ClassSection customers) {
        rows.forEach((from, row) -> {
            double sum = row.shares().values().stream()
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .doubleValue();
            if (row.shares().containsKey(EXIT) && Math.abs(sum - 1) > 1e-9) {
                throw row.origin()
                        .fault("with its exit, the shares that leave '" + from + "' must add up to 1, but add up to "
                                + Words.number(sum, 10));
            }
            FlowMap flow = FlowMap.EMPTY;
            for (Map.Entry<String, BigDecimal> branch : row.shares().entrySet()) {
                if (!branch.getKey().equals(EXIT) && branch.getValue().signum() > 0) {
                    flow = flow.with(
                            branch.getKey(),
                            branch.getValue().stripTrailingZeros().toPlainString());
                }
            }
            customers.routing(from, flow, row.origin());
        });
    }
}
