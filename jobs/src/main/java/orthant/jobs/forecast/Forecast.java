package orthant.jobs.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.expression.Expression;
import orthant.jobs.expression.Unit;
import orthant.jobs.yaml.Node;

/** A table written out in a document: equal intervals that make up a cycle, their labels, and columns of expressions. */
public final class Forecast {
    public static final String KEY = "intervals";
    public static final String LENGTH = "length";
    public static final String CLOCK = "clock";
    public static final String COLUMNS = "columns";

    static final int MOST_INTERVALS = 10_000;
    private static final int MOST_NAMED = 4;

    private record Stretch(int from, int count) {}

    private final Node table;
    private final List<String> labels;
    private final Map<String, List<Node>> columns = new HashMap<>();

    /** Returns a document's table, once it is written out. */
    public static @Nullable Forecast in(Node root) {
        return root.find(KEY).map(Forecast::new).orElse(null);
    }

    /** A column with no cells is one that the model does not use. */
    private Forecast(Node table) {
        this.table = table;
        this.labels = table.get(CLOCK).texts();
        if (labels.isEmpty() || labels.size() > MOST_INTERVALS) {
            throw table.get(CLOCK)
                    .fault("give from 1 to " + Words.count(MOST_INTERVALS, "interval") + ", not " + size());
        }
        table.get(COLUMNS).entries().forEach((name, cells) -> {
            if (cells.items().isEmpty()) {
                return;
            }
            if (cells.items().size() != labels.size()) {
                throw cells.fault("the clock has " + Words.count(labels.size(), "interval") + ", but this has "
                        + cells.items().size());
            }
            if (columns.put(key(name), cells.items()) != null) {
                throw cells.fault("another column has the same letters and digits");
            }
        });
    }

    /** Returns what decides whether a name means a column: its letters and digits, in any case. */
    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    public int size() {
        return labels.size();
    }

    /** Returns the expression for an interval's length. */
    public Node length() {
        return table.get(LENGTH);
    }

    public List<String> labels() {
        return labels;
    }

    /** Returns the names of all the columns, used or not. */
    public Set<String> names() {
        return table.get(COLUMNS).entries().keySet();
    }

    public boolean isUsed() {
        return !columns.isEmpty();
    }

    /** A word for a unit stays one, whatever the columns are called. */
    public boolean has(String name) {
        return columns.containsKey(key(name)) && Unit.named(name).isEmpty();
    }

    public List<Node> column(String name) {
        return Objects.requireNonNull(columns.get(key(name)));
    }

    /** Returns the columns that an expression mentions. */
    public List<String> columnsIn(String expression) {
        return Expression.namesIn(expression).stream().filter(this::has).toList();
    }

    /** Tells whether the table says nothing of an interval. */
    public boolean isGap(int interval) {
        return columns.values().stream().allMatch(cells -> cells.get(interval).isEmpty());
    }

    /** Counts and names some intervals. The shortest stretches come first, as a lost row matters more than a night. */
    public String describe(IntPredicate picked) {
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            int from = i;
            while (i < size() && picked.test(i)) {
                i++;
            }
            if (i > from) {
                stretches.add(new Stretch(from, i - from));
            }
        }
        return Words.count(stretches.stream().mapToInt(Stretch::count).sum(), "interval")
                + stretches.stream()
                        .sorted(Comparator.comparingInt(Stretch::count))
                        .limit(MOST_NAMED)
                        .map(stretch -> labels.get(stretch.from())
                                + (stretch.count() == 1
                                        ? ""
                                        : " through " + labels.get(stretch.from() + stretch.count() - 1)))
                        .collect(Collectors.joining(", ", " (", stretches.size() > MOST_NAMED ? ", ...)" : ")"));
    }

    /** Writes a number of seconds in the largest unit of which it is a whole number, up to hours. */
    public static String describe(double seconds) {
        long whole = Math.round(seconds);
        Unit unit = whole % 3_600 == 0 ? Unit.HOUR : whole % 60 == 0 ? Unit.MINUTE : Unit.SECOND;
        return Words.number(seconds / unit.seconds()) + " " + unit.abbreviation();
    }
}
