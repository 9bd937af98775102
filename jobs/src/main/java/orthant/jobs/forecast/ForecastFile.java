package orthant.jobs.forecast;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.CsvInput;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** Reads a forecast from CSV or a workbook, into the form that a document can hold. */
public final class ForecastFile {
    private static final int MOST_CELLS = 2_000_000;

    private ForecastFile() {}

    /**
     * Returns the table written out, each value with its place in the file.
     *
     * @param used the {@link Forecast#key keys} of the names that the model mentions. Other columns may hold anything,
     *     and come back empty
     */
    public static Node read(String file, @Nullable Charset charset, Set<String> used) {
        try (CsvInput csv = new CsvInput(
                file,
                charset,
                heading -> TimeColumns.isKnown(heading) || used.contains(Forecast.key(heading)),
                TimeColumns.WANTED)) {
            List<CsvInput.Line> lines = lines(file, csv);
            TimeColumns times = new TimeColumns(file, csv, lines);
            lines.removeIf(times::isSummary);
            IntervalGrid grid = new IntervalGrid(file, times.read(lines));
            List<IntervalGrid.Slot> slots = grid.slots();
            Place header = Place.of(file, (int) csv.headerLine());
            Map<String, Node> columns = new LinkedHashMap<>();
            Map<String, String> headings = new HashMap<>();
            for (int c = 0; c < csv.header().size(); c++) {
                ValueColumn column = new ValueColumn(csv, c);
                String key = Forecast.key(column.name());
                String heading = csv.header().get(c);
                if (times.isClock(c) || key.isEmpty()) {
                    continue;
                }
                String twin = headings.put(key, heading);
                if (twin != null && used.contains(key)) {
                    throw header.fault("the columns '" + twin + "' and '" + heading + "' have the same name");
                }
                if (used.contains(key)
                        && lines.stream().allMatch(line -> column.read(line).isEmpty())) {
                    throw header.fault("the column '" + heading + "' has no values");
                }
                columns.put(
                        column.name(),
                        items(
                                header,
                                heading,
                                used.contains(key) ? slots : List.of(),
                                slot -> slot.line() == null ? "" : column.read(slot.line())));
            }
            csv.checkNumbers();
            Map<String, Node> table = new LinkedHashMap<>();
            table.put(Forecast.LENGTH, new Node.Text(header, grid.length() + " seconds"));
            table.put(Forecast.CLOCK, items(header, "", slots, IntervalGrid.Slot::label));
            table.put(Forecast.COLUMNS, new Node.Entries(header, columns));
            return new Node.Entries(header, table);
        }
    }

    private static List<CsvInput.Line> lines(String file, CsvInput csv) {
        List<CsvInput.Line> lines = new ArrayList<>();
        for (CsvInput.Line line = csv.next(); line != null; line = csv.next()) {
            lines.add(line);
            if (lines.size() > 2 * Forecast.MOST_INTERVALS
                    || (long) lines.size() * csv.header().size() > MOST_CELLS) {
                throw new BadInput(
                        file,
                        line.number(),
                        "the table passes the limit of " + Words.count(Forecast.MOST_INTERVALS, "interval") + " or "
                                + Words.count(MOST_CELLS, "cell"));
            }
        }
        if (lines.isEmpty()) {
            throw new BadInput(file, csv.headerLine(), "the table has no rows under its header");
        }
        return lines;
    }

    private static Node items(
            Place header, String heading, List<IntervalGrid.Slot> slots, Function<IntervalGrid.Slot, String> text) {
        return new Node.Items(
                header,
                slots.stream()
                        .<Node>map(slot -> new Node.Text(
                                new Place(
                                        header.file(),
                                        slot.line() == null
                                                ? 0
                                                : (int) slot.line().number(),
                                        null,
                                        heading),
                                text.apply(slot)))
                        .toList());
    }
}
