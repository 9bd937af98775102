package orthant.jobs.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of a table of scenarios that names no parameter. It is a label if it holds text, or its name says so. One
 * that holds values is more likely a misspelt parameter, and to pass over that would be silently wrong.
 */
final class LabelColumn {
    static final String ADVICE = " (a column of numbers is a label if its name ends in _label or _id)";

    private static final Pattern DECLARED = Pattern.compile("(?i)(.*_)?(label|id)");
    private static final Pattern DATE_OR_TIME =
            Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}\\b.*|\\d\\d?:\\d\\d.*");
    private static final Pattern START = Pattern.compile("[-+(.,\\s]*(?:(\\d)|([\\p{L}_][\\p{L}\\d_]*)(\\()?)");

    private final String heading;
    private final int index;
    private final Set<String> parameters;
    private final List<String> cells = new ArrayList<>();
    private final Map<String, String> distinct = new HashMap<>();

    /** Takes the study's parameters in lower case. */
    LabelColumn(String heading, int index, Set<String> parameters) {
        this.heading = heading;
        this.index = index;
        this.parameters = parameters;
    }

    String heading() {
        return heading;
    }

    /** Returns the heading as a name that SQL takes. */
    String name() {
        return heading.replaceAll("[^\\p{L}\\p{M}\\d_]+", "_");
    }

    List<String> cells() {
        return cells;
    }

    void add(IntFunction<String> row) {
        cells.add(distinct.computeIfAbsent(row.apply(index), text -> text));
    }

    boolean isLabel() {
        long values = cells.stream().filter(this::isValue).count();
        long texts = cells.stream().filter(cell -> !cell.isEmpty()).count() - values;
        return DECLARED.matcher(name()).matches() || texts > values;
    }

    /** A value starts with a number, a parameter or a function. */
    private boolean isValue(String cell) {
        Matcher start = START.matcher(cell);
        return start.lookingAt()
                && !DATE_OR_TIME.matcher(cell).matches()
                && (start.group(2) == null
                        || start.group(3) != null
                        || cell.equals("NaN")
                        || parameters.contains(start.group(2).toLowerCase(Locale.ROOT)));
    }
}
