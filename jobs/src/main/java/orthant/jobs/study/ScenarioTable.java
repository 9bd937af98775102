package orthant.jobs.study;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.format.Values;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** A table with a column for each of some parameters, and a row for each scenario. */
final class ScenarioTable {
    static final int MOST_CELLS = 10_000_000;

    private final List<String> parameters = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();
    private final double[] cells;
    private final Axis whole;

    ScenarioTable(String file, @Nullable Charset charset, Set<String> declared, Values own) {
        Map<String, String> folded = declared.stream().collect(Collectors.toMap(ScenarioTable::fold, name -> name));
        try (CsvInput csv = new CsvInput(
                file,
                charset,
                name -> folded.containsKey(fold(name)),
                "parameters of the study: " + String.join(", ", declared))) {
            for (int c = 0; c < csv.header().size(); c++) {
                String column = csv.header().get(c);
                if (column.isEmpty()) {
                    continue;
                }
                columns.add(c);
                String name = folded.get(fold(column));
                if (name == null || parameters.contains(name)) {
                    throw new BadInput(
                            file,
                            csv.headerLine(),
                            name == null
                                    ? Words.unknown("parameter", column, declared) + csv.doubt()
                                    : "there are two columns for '" + name + "'");
                }
                parameters.add(name);
            }
            cells = rows(file, csv, own);
        }
        whole = Axis.of(parameters, cells);
    }

    /** An empty cell leaves the parameter at its own value. */
    private double[] rows(String file, CsvInput csv, Values own) {
        DoubleStream.Builder all = DoubleStream.builder();
        long count = 0;
        for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
            count += parameters.size();
            if (count > MOST_CELLS) {
                throw new BadInput(
                        file, line.number(), "the table passes the limit of " + Words.count(MOST_CELLS, "cell"));
            }
            csv.checkUnnamedColumns(line);
            for (int column = 0; column < parameters.size(); column++) {
                String cell = csv.numeric(line, columns.get(column));
                Place place = new Place(file, (int) line.number(), null, parameters.get(column));
                all.add(cell.isEmpty() ? Double.NaN : own.valueFor(parameters.get(column), new Node.Text(place, cell)));
            }
        }
        if (count == 0) {
            throw new BadInput(file, csv.headerLine(), "the table has no rows under its header");
        }
        return all.build().toArray();
    }

    /** Returns the table less some columns, or nothing if none is left. */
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
        return kept.isEmpty() ? Optional.empty() : Optional.of(Axis.of(kept, rest));
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
