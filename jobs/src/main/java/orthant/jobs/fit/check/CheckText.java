package orthant.jobs.fit.check;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import orthant.engine.text.Words;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.fit.check.FitCheck.Range;
import orthant.jobs.fit.check.FitCheck.Row;
import orthant.jobs.fit.check.Suspects.Effect;
import orthant.jobs.io.Sheet;

/** Writes a check into its model file: a table at the end, and a warning with a cause for each place that differs. */
final class CheckText {
    private CheckText() {}

    static FitCheck write(List<Row> rows, List<Observed> places, Suspects suspects, ModelFile model) {
        List<String> differing = new ArrayList<>();
        List<String> causes = new ArrayList<>();
        for (Observed place : places) {
            List<Row> own = rows.stream()
                    .filter(row -> row.scope().equals(place.scope()))
                    .toList();
            List<Row> misses = own.stream().filter(Row::differs).toList();
            if (!misses.isEmpty()) {
                Row first = misses.get(0);
                String station = place.scope().station();
                causes.add("the model's " + first.label() + " is "
                        + Words.number(first.model().value(), 3)
                        + ", but the log's is " + Words.number(first.log().value(), 3)
                        + (misses.size() > 1 ? " (the table marks " + (misses.size() - 1) + " more)" : "") + ". "
                        + suspects.explain(station, effect(own.get(0)), differing));
                if (station != null) {
                    differing.add(station);
                }
            }
        }
        causes.forEach(model::warn);
        StringWriter text = new StringWriter();
        new Sheet(
                        List.of("figure", "in the log", "in the model", ""),
                        rows.stream()
                                .map(row -> Sheet.row(
                                        row.label(),
                                        words(row.log()),
                                        words(row.model()),
                                        row.differs() ? "differs" : ""))
                                .toList())
                .print(Sheet.Format.TABLE, new PrintWriter(text));
        model.footnote("");
        model.footnote(
                "The log beside a simulation of this model, with 95% intervals. The model's leave out the error of the fit.");
        text.toString().lines().forEach(line -> model.footnote("  " + line));
        return new FitCheck(List.copyOf(rows), List.copyOf(causes));
    }

    private static Effect effect(Row mean) {
        double ratio = mean.log().value() / mean.model().value();
        if (!mean.differs() && Math.abs(Math.log(ratio)) < Math.log(1.2)) {
            return Effect.SPREAD;
        }
        return ratio > 1 ? Effect.LONGER : Effect.SHORTER;
    }

    private static String words(Range range) {
        double half = Math.max(range.upper() - range.value(), range.value() - range.lower());
        return Double.isNaN(range.value())
                ? "none"
                : Words.number(range.value(), 4)
                        + (Double.isFinite(half) && half > 1e-9 * range.value() ? " +- " + Words.number(half, 2) : "");
    }
}
