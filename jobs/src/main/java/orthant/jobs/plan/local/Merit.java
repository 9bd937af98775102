package orthant.jobs.plan.local;

import java.util.Comparator;

/**
 * How good a plan seems. The least is the best.
 *
 * @param violation how far it is from the targets, the constraints and the budget, in all
 * @param value its cost, or its objective with the sign that makes less better
 * @param tightness the slack of its tightest target, negated
 */
record Merit(double violation, double value, double tightness) implements Comparable<Merit> {
    static final Merit WORST = new Merit(Double.POSITIVE_INFINITY, 0, 0);

    private static final Comparator<Merit> ORDER = Comparator.comparingDouble(Merit::violation)
            .thenComparingDouble(Merit::value)
            .thenComparingDouble(Merit::tightness);

    boolean isFeasible() {
        return violation == 0;
    }

    boolean beats(Merit other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Merit other) {
        return ORDER.compare(this, other);
    }
}
