package orthant.jobs.print;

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
import orthant.jobs.run.DryRun;
import orthant.jobs.summary.Expectations;
import orthant.jobs.summary.Summary;

/** Prints a run's summary for people. */
public final class SummaryPrinter {
    private static final int MOST_REASONS = 3;
    private static final int MOST_NOTES = 5;

    private final PrintWriter out;
    private final Summary summary;

    public SummaryPrinter(PrintWriter out, Summary summary) {
        this.out = out;
        this.summary = summary;
    }

    public void print() {
        out.printf(
                Locale.ROOT,
                "Study '%s': %s; %,d outcomes computed and %,d reused, in %.1f s.%n%n",
                Terminal.printable(summary.study()),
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
            say(
                    "\nNo end-to-end estimate has a reference to compare with. That takes exact or simulation, and another method.");
        } else {
            say(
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
        notes("Notes", summary.notes(), out);
        expectations();
        summary.warnings().forEach(warning -> say("\nWarning: " + warning));
        say("\nResults are in " + summary.store() + ". Try next:\n");
        say("  ./orthant sql" + (summary.store().equals("results") ? "" : " --store " + quoted(summary.store())) + " \""
                + summary.nextQuery().replaceAll("[\"$`\\\\]", "\\\\$0") + "\"");
    }

    /** Methods that gave the same reason equally often share a line. */
    private void reasons() {
        Map<String, List<Summary.Reason>> byStatus = summary.reasons().stream()
                .collect(Collectors.groupingBy(Summary.Reason::status, LinkedHashMap::new, Collectors.toList()));
        byStatus.forEach((status, reasons) -> {
            say("\nWhy " + status + " (one example of each kind):");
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
                    say("  " + Words.count(same.get(0).count(), "scenario") + ", " + methods + ": "
                            + same.get(0).example());
                }
            }
            if (hidden > 0) {
                say("  and " + Words.count(hidden, "rarer kind") + ", which the view outcomes lists");
            }
        });
    }

    /** Prints the commonest kinds of note of each method, and says how many more there are. */
    public static void notes(String heading, List<Summary.Note> notes, PrintWriter out) {
        if (notes.isEmpty()) {
            return;
        }
        out.println("\n" + heading + " (one example of each kind):");
        Map<String, Integer> shown = new HashMap<>();
        int hidden = 0;
        for (Summary.Note note : notes) {
            if (shown.merge(note.method(), 1, Integer::sum) > MOST_NOTES) {
                hidden++;
            } else {
                out.println(Terminal.printable(
                        "  " + Words.count(note.count(), "scenario") + ", " + note.method() + ": " + note.example()));
            }
        }
        if (hidden > 0) {
            out.println("  and " + Words.count(hidden, "rarer kind") + ", which the view outcomes lists");
        }
    }

    /** Returns a dry run in a sentence. */
    public static String describe(DryRun estimate) {
        return String.format(
                Locale.ROOT,
                "Study '%s': %s, %s. %,d are already stored or shared; %,d remain, at roughly %s CPU seconds.",
                Terminal.printable(estimate.study()),
                Words.count(estimate.scenarios(), "scenario"),
                Words.count(estimate.outcomes(), "outcome"),
                estimate.stored(),
                estimate.toCompute(),
                Words.number(estimate.cpuSeconds(), 2));
    }

    private void say(String line) {
        out.println(Terminal.printable(line));
    }

    private void expectations() {
        for (Expectations.Verdict verdict : summary.expectations()) {
            say("\nExpectation "
                    + (verdict.held() ? "held: " : "BROKEN by " + Words.count(verdict.breaches(), "row") + ": ")
                    + verdict.name());
            verdict.examples().forEach(example -> say("  " + Json.write(example)));
        }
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
