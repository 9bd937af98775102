package orthant.jobs.solve;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;

/** Prints answers for people, spreadsheets or programs. */
public final class AnswerPrinter {
    private static final List<String> ESTIMATE =
            List.of("metric", "station", "customer_class", "point", "detail", "value", "lower", "upper", "kind");

    private final Sheet.Format format;
    private final PrintWriter out;
    private final Sheet.Sink csv;
    private boolean started;
    private boolean failure;

    public AnswerPrinter(Sheet.Format format, PrintWriter out) {
        this.format = format;
        this.out = out;
        this.csv = Sheet.printer(Sheet.Format.CSV, out);
    }

    public boolean sawFailure() {
        return failure;
    }

    public void print(Answer answer) {
        failure |= answer.outcome().status() == Status.FAILED;
        Sheet estimates = new Sheet(
                ESTIMATE,
                answer.outcome().estimates().stream().map(AnswerPrinter::cells).toList());
        switch (format) {
            case JSON -> json(answer, estimates);
            case CSV -> csv(answer, estimates);
            case TABLE -> table(answer, estimates);
        }
        started = true;
        out.flush();
    }

    private static List<@Nullable Object> cells(Estimate estimate) {
        Scope scope = estimate.scope();
        Figure figure = estimate.figure();
        return Sheet.row(
                estimate.metric().name(),
                scope.station(),
                scope.customerClass(),
                estimate.point(),
                scope.detail(),
                figure.value(),
                figure.lower(),
                figure.upper(),
                figure.kind().label());
    }

    private void json(Answer answer, Sheet estimates) {
        Outcome outcome = answer.outcome();
        List<String> columns =
                new ArrayList<>(List.of("file", "method", "status", "message", "notes", "seconds", "estimates"));
        List<@Nullable Object> cells = new ArrayList<>(Sheet.row(
                answer.file(),
                answer.method(),
                outcome.status().label(),
                outcome.message(),
                outcome.notes(),
                answer.seconds(),
                estimates.objects()));
        if (answer.model() != null) {
            columns.add("model");
            cells.add(answer.model());
        }
        new Sheet(columns, List.of(cells)).print(Sheet.Format.JSON, out);
    }

    /** An outcome without estimates still gets a row, for its status and message. */
    private void csv(Answer answer, Sheet estimates) {
        if (!started) {
            csv.start(Stream.of(List.of("file", "method", "status"), ESTIMATE, List.of("message", "notes", "model"))
                    .flatMap(List::stream)
                    .toList());
        }
        Outcome outcome = answer.outcome();
        List<List<@Nullable Object>> rows =
                estimates.rows().isEmpty() ? List.of(Sheet.row(new Object[ESTIMATE.size()])) : estimates.rows();
        for (List<@Nullable Object> estimate : rows) {
            List<@Nullable Object> cells = new ArrayList<>(
                    Sheet.row(answer.file(), answer.method(), outcome.status().label()));
            cells.addAll(estimate);
            cells.addAll(Sheet.row(
                    outcome.message(),
                    outcome.notes().isEmpty() ? null : String.join(" | ", outcome.notes()),
                    answer.model()));
            csv.row(cells);
        }
    }

    private void table(Answer answer, Sheet estimates) {
        Outcome outcome = answer.outcome();
        out.println((started ? "\n" : "") + answer.file() + (answer.model() == null ? "" : " (" + answer.model() + ")")
                + ", " + answer.method() + ": " + outcome.status().label() + " in " + Words.number(answer.seconds(), 2)
                + " s"
                + answer.timeUnit()
                        .map(unit -> "; times are in " + unit.name().toLowerCase(Locale.ROOT) + "s")
                        .orElse(""));
        if (outcome.message() != null) {
            out.println("  " + outcome.message());
        }
        outcome.notes().forEach(note -> out.println("  Note: " + note));
        if (estimates.rows().isEmpty()) {
            return;
        }
        List<Integer> used = IntStream.range(0, ESTIMATE.size())
                .filter(i -> estimates.rows().stream().anyMatch(row -> row.get(i) != null))
                .boxed()
                .toList();
        List<List<@Nullable Object>> rows = estimates.rows().stream()
                .map(row -> Sheet.row(used.stream().map(row::get).toArray()))
                .toList();
        out.println();
        new Sheet(used.stream().map(ESTIMATE::get).toList(), rows).print(Sheet.Format.TABLE, out);
    }
}
