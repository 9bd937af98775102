package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.solve.Answer;

/** Prints answers for people, spreadsheets or programs. */
public final class AnswerPrinter {
    private static final List<String> ESTIMATE =
            List.of("metric", "station", "customer_class", "point", "detail", "value", "lower", "upper", "kind");
    private static final List<Metric> LOSSES = List.of(Metric.ABANDON_PROBABILITY, Metric.LOSS_PROBABILITY);

    private final Sheet.Format format;
    private final RowFilter filter;
    private final PrintWriter out;
    private final Consumer<String> warnings;
    private final Sheet.Sink csv;
    private boolean started;
    private boolean failure;

    public AnswerPrinter(Sheet.Format format, RowFilter filter, PrintWriter out, Consumer<String> warnings) {
        this.filter = filter;
        this.warnings = warnings;
        this.format = format;
        this.out = out;
        this.csv = Sheet.printer(Sheet.Format.CSV, out);
    }

    public boolean sawFailure() {
        return failure;
    }

    public void print(Answer answer) {
        failure |= answer.outcome().status() == Status.FAILED;
        List<Estimate> all = answer.outcome().estimates();
        List<Estimate> picked = all.stream().filter(filter::keeps).toList();
        switch (format) {
            case JSON -> json(answer, sheet(picked));
            case CSV -> csv(answer, sheet(picked));
            case TABLE -> table(answer, picked);
        }
        if (picked.isEmpty() && !all.isEmpty()) {
            out.flush();
            warnings.accept("no row of " + answer.method() + " matches the filters; its metrics are "
                    + all.stream().map(row -> row.metric().name()).distinct().collect(Collectors.joining(", ")));
        }
        started = true;
        out.flush();
    }

    private static Sheet sheet(List<Estimate> estimates) {
        return new Sheet(ESTIMATE, estimates.stream().map(AnswerPrinter::cells).toList());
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

    private void table(Answer answer, List<Estimate> picked) {
        Outcome outcome = answer.outcome();
        say((started ? "\n" : "") + answer.file() + (answer.model() == null ? "" : " (" + answer.model() + ")")
                + ", " + answer.method() + ": " + outcome.status().label() + " in " + Words.number(answer.seconds(), 2)
                + " s"
                + answer.timeUnit()
                        .map(unit -> "; times are in " + unit.name().toLowerCase(Locale.ROOT) + "s")
                        .orElse(""));
        if (outcome.message() != null) {
            say("  " + outcome.message());
        }
        outcome.notes().forEach(note -> say("  Note: " + note));
        if (picked.isEmpty()) {
            return;
        }
        Headlines cut = filter.isDefault() && picked.size() > Headlines.LONGEST_WHOLE ? Headlines.of(picked) : null;
        List<Estimate> shown = cut == null ? picked : cut.rows();
        usedColumns(sheet(shown));
        legend(outcome, shown);
        if (cut != null) {
            say("\n" + cut.caption());
        }
    }

    /** Where customers are lost, says whom each figure on time counts. */
    private void legend(Outcome outcome, List<Estimate> shown) {
        if (outcome.estimates().stream()
                .noneMatch(row -> LOSSES.contains(row.metric()) && row.figure().value() > 0)) {
            return;
        }
        List<String> lines = new ArrayList<>();
        if (shown.stream().anyMatch(row -> row.metric().equals(Metric.WAIT_CDF))) {
            lines.add(
                    "wait_cdf is not the service level: those who give up count in it, and those turned away do not.");
        }
        if (shown.stream().anyMatch(row -> row.metric().equals(Metric.SERVICE_LEVEL))) {
            lines.add(
                    "service_level is the share of all who arrive whose service starts in time. Those lost count against it.");
        }
        if (shown.stream().anyMatch(row -> String.valueOf(row.scope().detail()).endsWith("fate=served"))) {
            lines.add(
                    "Rows with fate=served are over those who complete. The other times include those who leave early.");
        }
        if (!lines.isEmpty()) {
            out.println();
            lines.forEach(out::println);
        }
    }

    private void say(String line) {
        out.println(Terminal.printable(line));
    }

    private void usedColumns(Sheet estimates) {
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
