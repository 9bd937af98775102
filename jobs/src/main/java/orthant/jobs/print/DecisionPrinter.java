package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.Decision;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;

/** Prints a decision as a few short tables. */
public final class DecisionPrinter {
    private static final int MOST_ROWS = 12;

    private final PrintWriter out;
    private final Decision decision;
    private boolean shortRunShown;

    public DecisionPrinter(PrintWriter out, Decision decision) {
        this.out = out;
        this.decision = decision;
    }

    public void print() {
        Decision.Plan best = decision.best();
        out.println(
                best == null
                        ? (decision.interrupted()
                                ? "Interrupted. No plan is shown to meet the targets so far."
                                : "No plan is shown to meet the targets.")
                        : (decision.interrupted() ? "Interrupted. Best plan so far: " : "Cheapest plan that passes: ")
                                + describe(best) + ", at cost " + Words.number(best.cost()) + ".");
        decision.unlimitedLosses().forEach(loss -> say("Warning: " + loss.message()));
        decision.targets().forEach(aim -> say("Target: " + describe(aim) + "."));
        decision.notes().stream().skip(decision.unlimitedLosses().size()).forEach(note -> say("Note: " + note));
        if (best != null) {
            table("The best plan and the runners-up", Stream.concat(Stream.of(best), decision.runnersUp().stream()));
        }
        double reach = decision.runnersUp().stream()
                .mapToDouble(Decision.Plan::cost)
                .max()
                .orElse(best == null ? Double.POSITIVE_INFINITY : best.cost());
        table(
                "Undecided",
                decision.plans().stream()
                        .filter(plan -> plan.verdict() == Verdict.UNDECIDED && plan.basis() != VerdictBasis.NOT_NEEDED)
                        .filter(plan -> plan.cost() <= reach));
        List<Decision.Plan> rivals = decision.plans().stream()
                .filter(plan -> best == null || plan.cost() < best.cost())
                .toList();
        table(
                "Ruled out by an approximation alone",
                rivals.stream().filter(plan -> plan.basis() == VerdictBasis.APPROXIMATION));
        Set<Map<String, Double>> dominators = rivals.stream()
                .flatMap(plan -> Stream.ofNullable(plan.ruledOutBy()))
                .collect(Collectors.toSet());
        table(
                "Failures that also rule out the plans with fewer servers",
                decision.plans().stream().filter(plan -> dominators.contains(plan.parameters())));
        long failing = decision.frontier().stream()
                .takeWhile(plan -> plan.verdict() != Verdict.PASS)
                .count();
        long skipped = Math.max(
                0, Math.min(failing - MOST_ROWS / 2, decision.frontier().size() - MOST_ROWS));
        table(
                "The frontier of cost against service" + (skipped > 0 ? ", less its " + skipped + " cheapest" : ""),
                decision.frontier().stream().skip(skipped));
        gains();
        out.println();
        out.println(tally());
        if (decision.plans().stream()
                .anyMatch(plan -> plan.basis() == VerdictBasis.SIMULATION && plan.verdict() != Verdict.UNDECIDED)) {
            out.println("The verdicts from simulation are all right together with "
                    + Words.number(100 * decision.confidence()) + "% confidence.");
            out.println("They rest on wider intervals than those shown, which are at 95%.");
        }
        if (shortRunShown) {
            out.println(
                    "A short run ended before it was long beside the network's relaxation time. Its interval may be too narrow.");
        }
    }

    private void table(String title, Stream<Decision.Plan> plans) {
        List<Decision.Plan> all = plans.toList();
        if (all.isEmpty()) {
            return;
        }
        shortRunShown |= all.stream().limit(MOST_ROWS).anyMatch(Decision.Plan::shortRun);
        List<String> columns = new ArrayList<>(all.get(0).parameters().keySet());
        columns.addAll(List.of("cost", "verdict", "basis"));
        decision.targets().forEach(aim -> columns.add(aim.estimate()));
        print(
                title,
                new Sheet(
                        columns,
                        all.stream().limit(MOST_ROWS).map(DecisionPrinter::row).toList()));
        if (all.size() > MOST_ROWS) {
            out.println("... and " + (all.size() - MOST_ROWS) + " more, which --format json lists");
        }
    }

    private static List<@Nullable Object> row(Decision.Plan plan) {
        List<@Nullable Object> cells = new ArrayList<>(plan.parameters().values());
        cells.addAll(
                List.of(plan.cost(), plan.verdict().toString(), plan.basis().toString()));
        for (Decision.Result result : plan.estimates()) {
            boolean guess = Kind.APPROXIMATION.label().equals(result.kind())
                    || Kind.CALIBRATED.label().equals(result.kind());
            cells.add((guess ? "about " : "")
                    + figure(result.value(), result.lower(), result.upper(), 4)
                    + (plan.shortRun() && Kind.CONFIDENCE.label().equals(result.kind()) ? ", short run" : ""));
        }
        return cells;
    }

    private void gains() {
        if (decision.oneMoreServer().isEmpty()) {
            return;
        }
        List<String> columns = new ArrayList<>(List.of("station", "extra cost"));
        decision.targets().forEach(aim -> columns.add("change in " + aim.estimate()));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Decision.Gain gain : decision.oneMoreServer()) {
            List<@Nullable Object> cells = new ArrayList<>(Sheet.row(gain.station(), gain.cost()));
            gain.changes()
                    .forEach(change -> cells.add(
                            change.value() == null
                                    ? gain.message()
                                    : (change.value() > 0 ? "+" : "")
                                            + figure(change.value(), change.lower(), change.upper(), 2)));
            rows.add(cells);
        }
        print("What one more server adds to the best plan", new Sheet(columns, rows));
    }

    private void print(String title, Sheet sheet) {
        out.println();
        out.println(title);
        sheet.print(Sheet.Format.TABLE, out);
    }

    private void say(String line) {
        out.println(Terminal.printable(line));
    }

    private String tally() {
        Map<String, Long> counts = decision.plans().stream()
                .sorted(Comparator.comparing(Decision.Plan::verdict).thenComparing(Decision.Plan::basis))
                .collect(Collectors.groupingBy(
                        plan -> plan.verdict() + " (" + plan.basis() + ")", LinkedHashMap::new, Collectors.counting()));
        return Words.count(decision.plans().size(), "plan") + ": "
                + counts.entrySet().stream()
                        .map(count -> String.format(Locale.ROOT, "%,d %s", count.getValue(), count.getKey()))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    /** Shows enough digits to tell the ends of the range apart. */
    private static String figure(@Nullable Double value, @Nullable Double lower, @Nullable Double upper, int fewest) {
        if (value == null) {
            return "";
        }
        if (lower == null || upper == null || upper <= lower) {
            return Words.number(value, 6);
        }
        int digits = (int) Math.max(fewest, Math.min(9, 2 + Math.log10(Math.abs(value) / (upper - lower))));
        return Words.number(value, digits) + " (" + Words.number(lower, digits) + " to " + Words.number(upper, digits)
                + ")";
    }

    private static String describe(Decision.Plan plan) {
        return plan.parameters().entrySet().stream()
                .map(choice -> choice.getKey() + " = " + Words.number(choice.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String describe(Decision.Aim aim) {
        return aim.estimate()
                + (aim.atLeast() == null ? "" : " at least " + Words.number(aim.atLeast()))
                + (aim.atMost() == null ? "" : " at most " + Words.number(aim.atMost()));
    }
}
