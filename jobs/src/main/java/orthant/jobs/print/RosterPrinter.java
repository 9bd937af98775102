package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.plan.Decision;
import orthant.jobs.plan.problem.Roster;

/** Prints one station's roster in a terminal's width: its shifts, and its staff through the cycle beside today's. */
record RosterPrinter(PrintWriter out, String station, Decision.Staffing staffing) {
    private static final int MOST_DAYS_ACROSS = 7;

    void print() {
        if (!staffing.starts().isEmpty()) {
            title("Shifts that start at " + station);
            byDay(
                            staffing.starts().stream()
                                                    .map(Roster.Start::shift)
                                                    .distinct()
                                                    .count()
                                            == 1
                                    ? this::count
                                    : this::starts)
                    .print(Sheet.Format.TABLE, out);
            staffing.starts().stream()
                    .collect(Collectors.groupingBy(
                            Roster.Start::shift, TreeMap::new, Collectors.summingInt(Roster.Start::count)))
                    .forEach((shift, count) ->
                            out.println(Terminal.printable(count + " of kind " + shift + " in all.")));
        }
        boolean shrinks = !staffing.rostered().equals(staffing.servers());
        boolean compared = !staffing.today().isEmpty();
        title("On duty" + (shrinks ? "/rostered" : "") + " at " + station
                + (compared ? " (today's on duty in brackets)" : ""));
        byDay(part -> staffing.servers().get(part)
                        + (shrinks ? "/" + staffing.rostered().get(part) : "")
                        + (compared ? " (" + staffing.today().get(part) + ")" : ""))
                .print(Sheet.Format.TABLE, out);
        double mean = mean(staffing.servers());
        out.println("On average " + Words.number(mean, 4) + " are on duty"
                + (compared ? saving(mean, mean(staffing.today())) : "") + ".");
    }

    private static String saving(double planned, double today) {
        return ", for " + Words.number(today, 4) + " today: " + Words.number(100 * Math.abs(1 - planned / today), 3)
                + (planned > today ? "% more" : "% less") + " time on duty";
    }

    private static double mean(List<Integer> counts) {
        return counts.stream().mapToInt(count -> count).average().orElse(0);
    }

    private void title(String title) {
        out.println();
        out.println(Terminal.printable(title));
    }

    private String count(int part) {
        return startsIn(staffing, part)
                .map(start -> Integer.toString(start.count()))
                .collect(Collectors.joining());
    }

    private String starts(int part) {
        return startsIn(staffing, part)
                .map(start -> start.count() + " " + start.shift())
                .collect(Collectors.joining(", "));
    }

    static Stream<Roster.Start> startsIn(Decision.Staffing staffing, int part) {
        return staffing.starts().stream().filter(start -> Math.round(start.at() / staffing.partLength()) == part);
    }

    /** Lays out a text for each part, with a column for each day if the labels name a few. Empty rows are left out. */
    private Sheet byDay(IntFunction<String> cell) {
        List<String> labels = staffing.labels();
        List<String> days = labels.stream()
                .map(label -> label.substring(0, Math.max(0, label.lastIndexOf(' '))))
                .distinct()
                .toList();
        boolean across = days.size() > 1 && days.size() <= MOST_DAYS_ACROSS && labels.size() % days.size() == 0;
        int length = across ? labels.size() / days.size() : labels.size();
        List<String> columns = new ArrayList<>(List.of("from"));
        columns.addAll(across ? days : List.of("staff"));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int part = 0; part < length; part++) {
            List<String> texts = IntStream.iterate(part, later -> later < labels.size(), later -> later + length)
                    .mapToObj(cell)
                    .toList();
            if (!texts.stream().allMatch(String::isEmpty)) {
                String label = labels.get(part);
                List<@Nullable Object> row =
                        new ArrayList<>(List.of(across ? label.substring(label.lastIndexOf(' ') + 1) : label));
                row.addAll(texts);
                rows.add(row);
            }
        }
        return new Sheet(columns, rows);
    }
}
