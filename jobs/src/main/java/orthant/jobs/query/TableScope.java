package orthant.jobs.query;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The tables that one place in a study's query may name: the views, and the common table expressions in scope. */
record TableScope(Set<String> names) {
    static final TableScope VIEWS = new TableScope(Set.copyOf(Views.NAMES));

    /** Returns the scope with one more common table expression. */
    TableScope with(String name) {
        Set<String> more = new HashSet<>(names);
        more.add(fold(name));
        return new TableScope(more);
    }

    /** Rejects a table that is out of scope. Both engines would take such a name for a file or a catalog's table. */
    void check(List<String> parts) {
        if (parts.size() != 1 || !names.contains(fold(parts.get(0)))) {
            throw refusal("'" + String.join(".", parts) + "' is none of them");
        }
    }

    /** Returns the rejection of a query, with the rule and then what broke it. */
    static SqlEngine.Rejected refusal(String what) {
        return new SqlEngine.Rejected("a study's query must be one select that reads only the views ("
                + String.join(", ", Views.NAMES) + "), but " + what);
    }

    /** Folds ASCII letters alone, as DuckDB does. Java's own folding would match names that the engine tells apart. */
    static String fold(String name) {
        StringBuilder folded = new StringBuilder();
        name.chars().forEach(c -> folded.append((char) (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c)));
        return folded.toString();
    }
}
