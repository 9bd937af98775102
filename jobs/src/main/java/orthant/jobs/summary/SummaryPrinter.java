package orthant.jobs.summary;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Json;
import orthant.jobs.io.Sheet;
import orthant.jobs.query.Dialect;
import orthant.jobs.store.RunInfo;
import orthant.jobs.study.Study;

/** Prints a run's summary for people. */
public final class SummaryPrinter {
    private static final int MOST_REASONS = 3;

    private final PrintWriter out;
    private final Summary summary;

    public SummaryPrinter(PrintWriter out, Summary summary) {
        this.out = out;
        this.summary = summary;
    }

    public void print(Study study, RunInfo run) {
        out.printf(
                Locale.ROOT,
                "Study '%s': %s; %,d outcomes computed and %,d reused, in %.1f s.%n%n",
                summary.study(),
                Words.count(summary.scenarios(), "scenario"),
                summary.computed(),
                summary.reused(),
                summary.seconds());
        table(
                List.of("method", "solved", "exhausted", "unstable", "refused", "invalid", "failed", "time (s)"),
                summary.methods().stream()
                        .map(m -> Sheet.row(
                                m.method(),
                                m.solved(),
                                m.exhausted(),
                                m.unstable(),
                                m.refused(),
                                m.invalid(),
                                m.failed(),
                                rounded(m.seconds())))
                        .toList());
        if (summary.comparison().isEmpty()) {
            out.println(
                    "\nNo end-to-end estimate has a reference to compare with. That takes exact or simulation, and another method.");
        } else {
            out.println(
                    "\nErrors of solved outcomes end to end, against exact where it has the answer, and otherwise against simulation:\n");
            table(
                    List.of("metric", "method", "reference", "count", "median error (%)", "worst error (%)"),
                    summary.comparison().stream()
                            .map(a -> Sheet.row(
                                    a.metric(),
                                    a.method(),
                                    a.reference(),
                                    a.count(),
                                    rounded(100 * a.medianError()),
                                    rounded(100 * a.worstError())))
                            .toList());
        }
        reasons();
        expectations();
        out.println("\nResults are in " + summary.store() + ". Try next:\n");
        out.println("  ./orthant sql" + (summary.store().equals("results") ? "" : " --store " + quoted(summary.store()))
                + " \"" + nextQuery(study, run).replaceAll("[\"$`\\\\]", "\\\\$0") + "\"");
    }

    /** Methods that gave the same reason equally often share a line. */
    private void reasons() {
        Map<String, List<Summary.Reason>> byStatus = summary.reasons().stream()
                .collect(Collectors.groupingBy(Summary.Reason::status, LinkedHashMap::new, Collectors.toList()));
        byStatus.forEach((status, reasons) -> {
            out.println("\nWhy " + status + " (one example of each kind):");
            Collection<List<Summary.Reason>> kinds = reasons.stream()
                    .collect(Collectors.groupingBy(
                            reason -> reason.count() + reason.example(), LinkedHashMap::new, Collectors.toList()))
                    .values();
            Map<String, Integer> shown = new HashMap<>();
            int hidden = 0;
            for (List<Summary.Reason> same : kinds) {
                String methods =
                        same.size() > 1 && same.size() == summary.methods().size()
                                ? "every method"
                                : same.stream().map(Summary.Reason::method).collect(Collectors.joining(", "));
                if (shown.merge(methods, 1, Integer::sum) > MOST_REASONS) {
                    hidden++;
                } else {
                    out.println("  " + Words.count(same.get(0).count(), "scenario") + ", " + methods + ": "
                            + same.get(0).example());
                }
            }
            if (hidden > 0) {
                out.println("  and " + Words.count(hidden, "rarer kind") + ", which the view outcomes lists");
            }
        });
    }

    private void expectations() {
        for (Expectations.Verdict verdict : summary.expectations()) {
            out.println("\nExpectation "
                    + (verdict.held() ? "held: " : "BROKEN by " + Words.count(verdict.breaches(), "row") + ": ")
                    + verdict.name());
            verdict.examples().forEach(example -> out.println("  " + Json.write(example)));
        }
    }

    private String nextQuery(Study study, RunInfo run) {
        String columns = run.varied().isEmpty()
                ? "model"
                : run.varied().stream().map(name -> "params." + name).collect(Collectors.joining(", "));
        String rows = study.designs().get(0).root().has("diffusion")
                ? "metric = 'mean'"
                : "metric = 'mean_sojourn' and station is null and customer_class is null";
        return "select " + columns + ", method, value, kind from results where study = "
                + Dialect.DUCKDB.text(summary.study()) + " and " + rows + " and detail is null order by all limit 20";
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(value).setScale(2, RoundingMode.HALF_EVEN);
    }

    private void table(List<String> columns, List<List<@Nullable Object>> rows) {
        new Sheet(columns, rows).print(Sheet.Format.TABLE, out);
    }
}
