package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.Decision;
import orthant.jobs.plan.robust.Draws;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;

/** Prints a decision as a few short tables. */
public final class DecisionPrinter {
    private static final int MOST_ROWS = 12;
    private static final int MOST_COLUMNS = 8;
    private static final int MOST_DIFFERENCES = 3;

    private final PrintWriter out;
    private final Decision decision;
    private boolean shortRunShown;

    public DecisionPrinter(PrintWriter out, Decision decision) {
        this.out = out;
        this.decision = decision;
    }

    /** Prints the answer in a sentence, what was asked, and the warnings. */
    public void printVerdict() {
        Decision.Plan best = decision.best();
        if (best == null) {
            say(
                    decision.interrupted()
                            ? "Interrupted. No plan is shown to meet the targets so far."
                            : "No plan is shown to meet the targets.");
        } else {
            say((decision.interrupted()
                            ? "Interrupted. Best plan so far: "
                            : decision.objective() == null ? "Cheapest plan that passes: " : "Best plan: ")
                    + describe(best) + ", at cost " + Words.number(best.cost()) + ".");
        }
        decision.unlimitedLosses().forEach(loss -> say("Warning: " + loss.message()));
        Optional.ofNullable(decision.optimality()).ifPresent(optimality -> say(describe(optimality)));
        Optional.ofNullable(decision.objective())
                .ifPresent(objective -> say("Objective: the " + (objective.maximize() ? "greatest " : "least ")
                        + objective.estimate() + "."));
        Optional.ofNullable(decision.budget()).ifPresent(budget -> say("Budget: " + Words.number(budget) + "."));
        decision.targets().forEach(aim -> say("Target: " + describe(aim) + "."));
        Optional.ofNullable(decision.draws()).ifPresent(draws -> say(describe(draws)));
        decision.notes().stream().skip(decision.unlimitedLosses().size()).forEach(note -> say("Note: " + note));
    }

    private static String describe(Draws draws) {
        boolean exact = draws.kind().equals(Kind.EXACT.label());
        Double required = draws.required();
        return "How sure: it meets the targets in " + (exact ? "" : "about ") + draws.met() + " of "
                + Words.count(draws.count(), "draw")
                + " of the sample, or " + percent(draws.share()) + " (" + percent(draws.lower()) + " to "
                + percent(draws.upper()) + " of all draws). "
                + (required == null
                        ? "To ask for a share, set share_of_draws."
                        : percent(required) + " was asked for"
                                + (exact ? "." : ", and " + draws.shown() + " draws are proven."));
    }

    private static String percent(double share) {
        return Words.number(100 * share, 3) + "%";
    }

    private String describe(Optimality optimality) {
        String better = decision.objective() == null ? "cheaper" : "better";
        Double bound = decision.lowerBound();
        return switch (optimality) {
            case PROVEN -> "Proven: no allowed plan is " + better + " and passes.";
            case LOCAL -> "Locally best: no change of one step in one choice is " + better + " and passes.";
            case BEST_FOUND ->
                "Best found: a " + better + " plan may exist"
                        + (bound == null ? "." : ", but none that costs less than " + Words.number(bound) + ".");
        };
    }

    public void print() {
        printVerdict();
        Decision.Plan best = decision.best();
        if (best != null && best.roster() != null) {
            best.roster().forEach((station, staffing) -> new RosterPrinter(out, station, staffing).print());
        }
        if (best != null && isWide(best)) {
            print(
                    "The best plan's choices",
                    new Sheet(
                            List.of("choice", "value"),
                            best.parameters().entrySet().stream()
                                    .map(choice -> Sheet.row(choice.getKey(), choice.getValue()))
                                    .toList()));
        }
        if (best != null) {
            table(
                    best.roster() == null ? "The best plan and the runners-up" : "The roster's figures",
                    Stream.concat(Stream.of(best), decision.runnersUp().stream()));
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
                .takeWhile(plan -> decision.objective() == null && plan.verdict() != Verdict.PASS)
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
        List<String> columns = new ArrayList<>(
                isWide(all.get(0))
                        ? Set.of(decision.best() == null ? "choices other than 0" : "unlike the best")
                        : all.get(0).parameters().keySet());
        columns.addAll(List.of("cost", "verdict", "basis"));
        decision.targets().forEach(aim -> columns.add((aim.everyPeriod() ? "worst " : "") + aim.estimate()));
        Optional.ofNullable(decision.objective()).ifPresent(objective -> columns.add(objective.estimate()));
        print(
                title,
                new Sheet(columns, all.stream().limit(MOST_ROWS).map(this::row).toList()));
        if (all.size() > MOST_ROWS) {
            out.println("... and " + (all.size() - MOST_ROWS) + " more, which --format json lists");
        }
    }

    private boolean isOverBudget(Decision.Plan plan) {
        Double budget = decision.budget();
        return budget != null && plan.cost() > budget;
    }

    private static boolean isWide(Decision.Plan plan) {
        return plan.parameters().size() > MOST_COLUMNS;
    }

    private List<@Nullable Object> row(Decision.Plan plan) {
        List<@Nullable Object> cells = new ArrayList<>(
                isWide(plan) ? List.of(differences(plan)) : plan.parameters().values());
        cells.addAll(List.of(
                plan.cost(),
                isOverBudget(plan) ? "over budget" : plan.verdict().toString(),
                plan.basis().toString()));
        for (Decision.Result result : plan.figures()) {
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
        decision.figureNames().forEach(name -> columns.add("change in " + name));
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
                + (counts.isEmpty() ? "none to list." : ".");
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
        Stream<String> choices = isWide(plan)
                ? Stream.of("the " + plan.parameters().size() + " choices below")
                : plan.parameters().entrySet().stream().map(DecisionPrinter::describe);
        return Stream.concat(choices, Stream.ofNullable(plan.roster()).map(roster -> "the roster below"))
                .collect(Collectors.joining(", "));
    }

    private static String describe(Map.Entry<String, Double> choice) {
        return choice.getKey() + " = " + Words.number(choice.getValue());
    }

    /** Names the first few choices in which a plan differs from the best, or from 0 if there is none. */
    private String differences(Decision.Plan plan) {
        Decision.Plan best = decision.best();
        List<String> changes = plan.parameters().entrySet().stream()
                .filter(choice -> best == null
                        ? choice.getValue() != 0
                        : !choice.getValue().equals(best.parameters().get(choice.getKey())))
                .map(DecisionPrinter::describe)
                .toList();
        return changes.stream().limit(MOST_DIFFERENCES).collect(Collectors.joining(", "))
                + (changes.size() > MOST_DIFFERENCES ? " and " + (changes.size() - MOST_DIFFERENCES) + " more" : "");
    }

    private static String describe(Decision.Aim aim) {
        return aim.estimate()
                + (aim.atLeast() == null ? "" : " at least " + Words.number(aim.atLeast()))
                + (aim.atMost() == null ? "" : " at most " + Words.number(aim.atMost()))
                + (aim.everyPeriod() ? " in every period" : "");
    }
}
