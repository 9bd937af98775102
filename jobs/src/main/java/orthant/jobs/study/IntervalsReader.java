package orthant.jobs.study;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.expression.Expression;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.forecast.ForecastFile;
import orthant.jobs.format.StudyFormat;
import orthant.jobs.yaml.Node;

/** Puts the contents of a document's table of intervals in the place of its name. */
final class IntervalsReader {
    private static final Set<String> VARYING = Set.of("rate", "mean", "servers");

    private record Wanted(TableFile table, Set<String> columns) {}

    private final @Nullable String swapped;
    private final Map<Wanted, Node> read = new HashMap<>();

    /** Takes the table to use in place of each document's own, if any. */
    IntervalsReader(@Nullable String swapped) {
        this.swapped = swapped;
    }

    Node writtenOut(Node root) {
        Node own = root.entries().get(Forecast.KEY);
        if (own == null && swapped == null) {
            return root;
        }
        if (!root.has("time_unit")) {
            throw (own == null ? root : own).fault("a table of intervals needs a time_unit, such as 'time_unit: min'");
        }
        boolean inline = own instanceof Node.Entries && !own.has("file");
        if (inline && swapped == null) {
            StudyFormat.WRITTEN_TABLE.check(root.get(Forecast.KEY));
            return root;
        }
        TableFile table = own == null || inline ? new TableFile("", null) : TableFile.of(own);
        Wanted wanted = new Wanted(
                swapped == null ? table : new TableFile(swapped, table.charset()),
                mentioned(root.without(Forecast.KEY)).map(Forecast::key).collect(Collectors.toSet()));
        return root.with(
                Forecast.KEY,
                read.computeIfAbsent(
                        wanted,
                        key -> ForecastFile.read(key.table().file(), key.table().charset(), key.columns())));
    }

    private static Stream<String> mentioned(Node node) {
        if (node instanceof Node.Text text) {
            return VARYING.contains(node.place().key()) ? Expression.namesIn(text.value()).stream() : Stream.empty();
        }
        return (node instanceof Node.Items ? node.items() : node.entries().values())
                .stream().flatMap(IntervalsReader::mentioned);
    }
}
