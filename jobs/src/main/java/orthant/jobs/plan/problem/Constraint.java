package orthant.jobs.plan.problem;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import orthant.jobs.format.Values;
import orthant.jobs.yaml.Node;

/** A comparison of two expressions of the parameters, which every plan must satisfy. */
record Constraint(Node left, String relation, Node right) {
    private static final Pattern COMPARISON = Pattern.compile("([^<>=!]+)(<=|>=|==?|<|>)([^<>=!]+)");
    private static final double ROUNDING = 1e-9;

    static Constraint read(Node node, Values own) {
        Matcher parts = COMPARISON.matcher(node.text());
        if (!parts.matches()) {
            throw node.fault(
                    "'" + node.text() + "' is not one comparison by <=, >=, <, > or ==, such as nurses <= 2 * doctors");
        }
        Constraint constraint = new Constraint(
                new Node.Text(node.place(), parts.group(1).strip()),
                parts.group(2),
                new Node.Text(node.place(), parts.group(3).strip()));
        constraint.gap(own);
        return constraint;
    }

    /** Returns the left side less the right. */
    double gap(Values values) {
        return values.any(left) - values.any(right);
    }

    /** Returns by how much a gap breaks the constraint, or 0. */
    double violation(double gap) {
        double excess = relation.startsWith("<") ? gap : relation.startsWith(">") ? -gap : Math.abs(gap);
        return Math.max(0, excess + (relation.contains("=") ? -ROUNDING : ROUNDING));
    }
}
