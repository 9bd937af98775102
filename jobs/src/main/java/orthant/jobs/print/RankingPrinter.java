package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Json;
import orthant.jobs.io.Sheet;
import orthant.jobs.sensitivity.Ranking;

/** Prints a ranking of parameters. Beside CSV, the notes go to the other writer. */
public record RankingPrinter(Ranking ranking, PrintWriter out, PrintWriter err) {
    private static final int DIGITS = 3;

    public void print(Sheet.Format format) {
        switch (format) {
            case JSON -> out.println(Json.write(ranking));
            case CSV -> {
                flat().print(format, out);
                notes(err);
            }
            case TABLE -> table();
        }
    }

    private void table() {
        boolean sampled = ranking.draws() > 0;
        out.println(Terminal.printable(ranking.estimate() + " is " + Words.number(ranking.value(), 4) + " ("
                + ranking.method() + ", " + ranking.kind() + ")."));
        out.println();
        int width = sampled ? 6 : 4;
        new Sheet(
                        List.of("parameter", "value", "elasticity", "between", "alone", "in all")
                                .subList(0, width),
                        ranking.inputs().stream()
                                .map(input -> Sheet.row(
                                                input.parameter(),
                                                input.value(),
                                                text(input.elasticity()),
                                                input.from() == null || input.to() == null
                                                        ? ""
                                                        : Words.number(input.from(), 4) + " and "
                                                                + Words.number(input.to(), 4),
                                                text(input.firstOrder()),
                                                text(input.total()))
                                        .subList(0, width))
                                .toList())
                .print(Sheet.Format.TABLE, out);
        out.println();
        out.println("An elasticity of 2 means that 1% more of the parameter makes the figure 2% greater.");
        if (sampled) {
            out.println("'alone' and 'in all' are Sobol indices: the parameter's share of the figure's variance over "
                    + Words.count(ranking.draws(), "draw") + ",");
            out.println("without and with its interactions. Intervals are at 95%.");
        }
        notes(out);
    }

    private void notes(PrintWriter writer) {
        ranking.notes().forEach(note -> writer.println(Terminal.printable("Note: " + note)));
    }

    private static String text(Ranking.@Nullable Effect effect) {
        if (effect == null) {
            return "";
        }
        Double lower = effect.lower();
        Double upper = effect.upper();
        return rounded(effect.value())
                + (lower == null || upper == null ? "" : " (" + rounded(lower) + " to " + rounded(upper) + ")");
    }

    private static String rounded(double effect) {
        return Words.number(Math.rint(effect * 1e3) / 1e3, DIGITS);
    }

    private Sheet flat() {
        List<String> columns = new ArrayList<>(List.of("parameter", "value", "from", "to", "kind"));
        Stream.of("elasticity", "first_order", "total")
                .forEach(name -> columns.addAll(List.of(name, name + "_lower", name + "_upper")));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Ranking.Input input : ranking.inputs()) {
            List<@Nullable Object> row = new ArrayList<>(
                    Sheet.row(input.parameter(), input.value(), input.from(), input.to(), ranking.kind()));
            row.addAll(cells(input.elasticity()));
            row.addAll(cells(input.firstOrder()));
            row.addAll(cells(input.total()));
            rows.add(row);
        }
        return new Sheet(columns, rows);
    }

    private static List<@Nullable Object> cells(Ranking.@Nullable Effect effect) {
        return effect == null ? Sheet.row(null, null, null) : Sheet.row(effect.value(), effect.lower(), effect.upper());
    }
}
