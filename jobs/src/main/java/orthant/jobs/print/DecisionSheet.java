package orthant.jobs.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.Decision;
import orthant.jobs.plan.problem.Roster;

/** A decision as one flat table: its roster if it has one, and otherwise its plans. */
public final class DecisionSheet {
    private static final List<String> OF_A_FIGURE = List.of("", " lower", " upper", " kind");

    private DecisionSheet() {}

    public static Sheet of(Decision decision) {
        Decision.Plan best = decision.best();
        return best == null || best.roster() == null
                ? plans(decision)
                : roster(decision, best.parameters(), best.roster());
    }

    private static Sheet plans(Decision decision) {
        List<String> columns = new ArrayList<>();
        decision.plans().stream()
                .limit(1)
                .forEach(plan -> columns.addAll(plan.parameters().keySet()));
        columns.addAll(List.of("cost", "verdict", "basis", "best"));
        decision.figureNames().forEach(name -> addColumns(columns, name));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Decision.Plan plan : decision.plans()) {
            List<@Nullable Object> row = new ArrayList<>(plan.parameters().values());
            row.addAll(List.of(
                    plan.cost(), plan.verdict().toString(), plan.basis().toString(), plan.equals(decision.best())));
            plan.figures().forEach(figure -> addCells(row, figure));
            rows.add(row);
        }
        return new Sheet(columns, rows);
    }

    /** Has a row for each station and part, with the figures of the period in which that part begins. */
    private static Sheet roster(
            Decision decision, Map<String, Double> parameters, Map<String, Decision.Staffing> rosters) {
        List<String> shifts = rosters.values().stream()
                .flatMap(staffing -> staffing.starts().stream())
                .map(Roster.Start::shift)
                .distinct()
                .sorted()
                .toList();
        List<Integer> targets = IntStream.range(0, decision.targets().size())
                .filter(k -> decision.targets().get(k).everyPeriod())
                .boxed()
                .toList();
        List<String> columns = new ArrayList<>(parameters.keySet());
        columns.addAll(List.of("station", "part", "at", "from", "on_duty", "rostered", "today"));
        shifts.forEach(shift -> columns.add("starts " + shift));
        targets.forEach(k -> addColumns(columns, decision.targets().get(k).estimate()));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        rosters.forEach((station, staffing) -> IntStream.range(
                        0, staffing.servers().size())
                .forEach(part -> {
                    double at = part * staffing.partLength();
                    List<@Nullable Object> row = new ArrayList<>(parameters.values());
                    row.addAll(Sheet.row(
                            station,
                            part + 1,
                            at,
                            staffing.labels().get(part),
                            staffing.servers().get(part),
                            staffing.rostered().get(part),
                            staffing.today().isEmpty() ? null : staffing.today().get(part)));
                    shifts.forEach(shift -> row.add(RosterPrinter.startsIn(staffing, part)
                            .filter(start -> start.shift().equals(shift))
                            .mapToInt(Roster.Start::count)
                            .sum()));
                    targets.forEach(k -> addCells(
                            row, periodAt(decision.periods(), at).estimates().get(k)));
                    rows.add(row);
                }));
        return new Sheet(columns, rows);
    }

    private static Decision.Period periodAt(List<Decision.Period> periods, double time) {
        return periods.get(
                periods.size() == 1 ? 0 : (int) (time / periods.get(1).at() + 1e-9) % periods.size());
    }

    private static void addColumns(List<String> columns, String figure) {
        OF_A_FIGURE.forEach(ending -> columns.add(figure + ending));
    }

    private static void addCells(List<@Nullable Object> row, Decision.@Nullable Result figure) {
        row.addAll(
                figure == null
                        ? Sheet.row(null, null, null, null)
                        : Sheet.row(figure.value(), figure.lower(), figure.upper(), figure.kind()));
    }
}
