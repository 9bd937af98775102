package orthant.jobs.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.io.CsvInput;
import orthant.jobs.io.Inputs;
import orthant.jobs.io.Sheet;
import orthant.jobs.parquet.ParquetIn;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** A table with a column for each of some parameters and labels, and a row for each scenario. */
final class ScenarioTable {
    private static final int MOST_PARQUET_MEGABYTES = 128;

    private final String file;
    private final Map<String, String> declared;
    private final Values own;
    private final List<String> parameters = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();
    private final List<LabelColumn> labels = new ArrayList<>();
    private final DoubleStream.Builder read = DoubleStream.builder();
    private final double[] cells;
    private final Axis whole;
    private long rows;

    /** Reads a CSV file, a workbook or, by its ending, a Parquet file. Rows that a program hands over take its place. */
    ScenarioTable(TableFile table, @Nullable Sheet given, Set<String> names, Values own) {
        this.file = table.file();
        this.declared = names.stream()
                .collect(Collectors.toMap(
                        ScenarioTable::fold, name -> name, (first, second) -> first, LinkedHashMap::new));
        this.own = own;
        long headerLine = 0;
        String doubt = "";
        if (given != null) {
            Typed typed = new Typed();
            typed.start(given.columns());
            given.rows().forEach(typed::row);
        } else if (fold(file).endsWith(".parquet")) {
            readParquet();
        } else {
            try (CsvInput csv =
                    new CsvInput(file, table.charset(), name -> declared.containsKey(fold(name)), wanted())) {
                headerLine = csv.headerLine();
                doubt = csv.doubt();
                readCsv(csv);
            }
        }
        if (rows == 0) {
            throw new BadInput(file, headerLine, "the table has no rows under its header");
        }
        for (LabelColumn column : labels) {
            if (!column.isLabel()) {
                throw new BadInput(
                        file,
                        headerLine,
                        Words.unknown("parameter", column.heading(), names) + doubt + LabelColumn.ADVICE);
            }
        }
        cells = read.build().toArray();
        whole = axis(parameters, cells);
    }

    private String wanted() {
        return "parameters of the study: " + String.join(", ", declared.values());
    }

    private void readCsv(CsvInput csv) {
        header(csv.header(), csv.headerLine());
        for (CsvInput.Line next = csv.next(); next != null; next = csv.next()) {
            CsvInput.Line line = next;
            csv.checkUnnamedColumns(line);
            add(line.number(), line.cells()::get, column -> csv.numeric(line, column));
        }
    }

    private void readParquet() {
        byte[] bytes = Inputs.bytes(file, MOST_PARQUET_MEGABYTES);
        try {
            ParquetIn.readAsText(bytes, new Typed());
        } catch (BadInput bad) {
            throw bad;
        } catch (IOException | RuntimeException unreadable) {
            throw new BadInput(file, 0, "cannot be read as Parquet: " + Causes.describe(unreadable));
        }
    }

    /** Takes rows whose numbers have one reading. A row's number stands for its line. */
    private final class Typed implements Sheet.Sink {
        @Override
        public void start(List<String> names) {
            // pandas stores the numbers of its rows as a column.
            header(
                    names.stream()
                            .map(name -> name.matches("__index_level_\\d+__") ? "" : name)
                            .toList(),
                    0);
        }

        @Override
        public void row(List<@Nullable Object> row) {
            IntFunction<String> text =
                    column -> Objects.toString(row.get(column), "").strip();
            add(rows + 1, text, column -> text.apply(column).replaceFirst("^NaN$", ""));
        }
    }

    private void header(List<String> headings, long line) {
        Set<String> seen = new HashSet<>();
        for (int c = 0; c < headings.size(); c++) {
            if (headings.get(c).isEmpty()) {
                continue;
            }
            String name = declared.get(fold(headings.get(c)));
            if (name == null) {
                LabelColumn label = new LabelColumn(headings.get(c), c, declared.keySet());
                labels.add(label);
                name = label.name();
            } else {
                parameters.add(name);
                columns.add(c);
            }
            if (!seen.add(fold(name))) {
                throw new BadInput(file, line, "there are two columns for '" + name + "'");
            }
        }
        if (parameters.isEmpty()) {
            throw new BadInput(file, line, "no column names one of the " + wanted());
        }
    }

    /** An empty cell leaves the parameter at its own value. */
    private void add(long line, IntFunction<String> text, IntFunction<String> numeric) {
        if (++rows * (parameters.size() + labels.size()) > Study.MOST_TABLE_CELLS) {
            throw new BadInput(
                    file, line, "the table passes the limit of " + Words.count(Study.MOST_TABLE_CELLS, "cell"));
        }
        for (int p = 0; p < parameters.size(); p++) {
            String cell = numeric.apply(columns.get(p));
            Place place = new Place(file, (int) line, null, parameters.get(p));
            read.add(cell.isEmpty() ? Double.NaN : own.valueFor(parameters.get(p), new Node.Text(place, cell)));
        }
        labels.forEach(label -> label.add(text));
    }

    /** Returns the table less some columns, or nothing if no parameter is left. */
    Optional<Axis> without(Set<String> fixed) {
        List<String> kept =
                parameters.stream().filter(name -> !fixed.contains(name)).toList();
        if (kept.size() == parameters.size()) {
            return Optional.of(whole);
        }
        double[] rest = IntStream.range(0, cells.length)
                .filter(i -> kept.contains(parameters.get(i % parameters.size())))
                .mapToDouble(i -> cells[i])
                .toArray();
        return kept.isEmpty() ? Optional.empty() : Optional.of(axis(kept, rest));
    }

    private Axis axis(List<String> names, double[] values) {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        labels.forEach(label -> texts.put(label.name(), label.cells()));
        return Axis.of(names, values, texts);
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
