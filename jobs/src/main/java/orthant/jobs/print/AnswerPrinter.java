package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.text.Words;
import orthant.jobs.forecast.CycleClock;
import orthant.jobs.io.Sheet;
import orthant.jobs.solve.Answer;

/** Prints answers for people, spreadsheets or programs. */
public final class AnswerPrinter {
    private static final List<String> ESTIMATE =
            List.of("metric", "station", "customer_class", "point", "detail", "value", "lower", "upper", "kind");
    private static final String CLOCK = "clock";
    private static final List<Metric> LOSSES = List.of(Metric.ABANDON_PROBABILITY, Metric.LOSS_PROBABILITY);

    private final Sheet.Format format;
    private final RowFilter filter;
    private final List<String> lastColumns;
    private final PrintWriter out;
    private final Consumer<String> warnings;
    private final Sheet.Sink csv;
    private boolean started;
    private boolean failure;

    /** CSV has one header for all the answers, so it must be told whether any will have a clock. */
    public AnswerPrinter(
            Sheet.Format format, RowFilter filter, boolean clocked, PrintWriter out, Consumer<String> warnings) {
        this.filter = filter;
        this.lastColumns = clocked ? List.of("message", "notes", "model", CLOCK) : List.of("message", "notes", "model");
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
        List<Estimate> picked = filter.pick(all, answer.clock());
        switch (format) {
            case JSON -> json(answer, sheet(picked, answer.clock()));
            case CSV -> csv(answer, sheet(picked, answer.clock()));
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

    /** The clock comes after the released columns, whose places programs may count on. */
    private static Sheet sheet(List<Estimate> estimates, CycleClock clock) {
        return new Sheet(
                Stream.concat(ESTIMATE.stream(), Stream.of(CLOCK)).toList(),
                estimates.stream().map(estimate -> cells(estimate, clock)).toList());
    }

    private static List<@Nullable Object> cells(Estimate estimate, CycleClock clock) {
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
                figure.kind().label(),
                clock.labelOf(scope.detail()).orElse(null));
    }

    private void json(Answer answer, Sheet estimates) {
        Outcome outcome = answer.outcome();
        List<Map<String, @Nullable Object>> rows = estimates.objects();
        rows.forEach(row -> row.remove(CLOCK, null));
        List<String> columns =
                new ArrayList<>(List.of("file", "method", "status", "message", "notes", "seconds", "estimates"));
        List<@Nullable Object> cells = new ArrayList<>(Sheet.row(
                answer.file(),
                answer.method(),
                outcome.status().label(),
                outcome.message(),
                outcome.notes(),
                answer.seconds(),
                rows));
        if (answer.model() != null) {
            columns.add("model");
            cells.add(answer.model());
        }
        new Sheet(columns, List.of(cells)).print(Sheet.Format.JSON, out);
    }

    /** An outcome without estimates still gets a row, for its status and message. */
    private void csv(Answer answer, Sheet estimates) {
        if (!started) {
            csv.start(Stream.of(List.of("file", "method", "status"), ESTIMATE, lastColumns)
                    .flatMap(List::stream)
                    .toList());
        }
        Outcome outcome = answer.outcome();
        List<List<@Nullable Object>> rows =
                estimates.rows().isEmpty() ? List.of(Sheet.row(new Object[ESTIMATE.size() + 1])) : estimates.rows();
        for (List<@Nullable Object> estimate : rows) {
            List<@Nullable Object> cells = new ArrayList<>(
                    Sheet.row(answer.file(), answer.method(), outcome.status().label()));
            cells.addAll(estimate.subList(0, ESTIMATE.size()));
            cells.addAll(Sheet.row(
                            outcome.message(),
                            outcome.notes().isEmpty() ? null : String.join(" | ", outcome.notes()),
                            answer.model(),
                            estimate.get(ESTIMATE.size()))
                    .subList(0, lastColumns.size()));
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
        usedColumns(sheet(shown, answer.clock()));
        List<Estimate> worst = filter.isDefault() ? WorstPeriods.of(picked) : List.of();
        if (!worst.isEmpty()) {
            say("\nThe worst periods:");
            usedColumns(sheet(worst, answer.clock()));
        }
        if (answer.clock().isAssumed() && (cut == null || !worst.isEmpty())) {
            answer.clock().label(1).ifPresent(first -> say("\nThe clock takes the cycle to start at " + first + "."));
        }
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
        List<Integer> used = Stream.of(
                        "metric",
                        "station",
                        "customer_class",
                        "point",
                        "detail",
                        CLOCK,
                        "value",
                        "lower",
                        "upper",
                        "kind")
                .map(estimates.columns()::indexOf)
                .filter(i -> estimates.rows().stream().anyMatch(row -> row.get(i) != null))
                .toList();
        List<List<@Nullable Object>> rows = estimates.rows().stream()
                .map(row -> Sheet.row(used.stream().map(row::get).toArray()))
                .toList();
        out.println();
        new Sheet(used.stream().map(estimates.columns()::get).toList(), rows).print(Sheet.Format.TABLE, out);
    }
}
