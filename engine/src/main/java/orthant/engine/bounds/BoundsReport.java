package orthant.engine.bounds;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.GapTarget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.statespace.Curve;
import orthant.engine.text.Words;

/** Gathers an outcome's rows and notes, and where the gap was missed. */
final class BoundsReport {
    static final Metric INITIAL_LOSS = new Metric("initial_loss");
    static final Metric TERMINAL_LOSS = new Metric("terminal_loss");

    private static final int MOST_NOTES = 12;

    private final Outputs outputs;
    private final double gap;
    private final List<Estimate> rows = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> shortfalls = new LinkedHashSet<>();
    private double widest;

    BoundsReport(Outputs outputs, double gap) {
        this.outputs = outputs;
        this.gap = gap;
    }

    boolean wantsCurves() {
        return !outputs.times().isEmpty() || !outputs.quantiles().isEmpty();
    }

    Outputs outputs() {
        return outputs;
    }

    void add(Estimate row) {
        rows.add(row);
    }

    void add(Curve curve) {
        rows.addAll(curve.rows(outputs));
        widest = Math.max(widest, curve.widest(gap, outputs));
    }

    Outcome meansOnly() {
        note("means only: list times or quantiles under outputs for bounds on the sojourn distribution");
        return outcome("");
    }

    void note(String note) {
        if (notes.size() < MOST_NOTES) {
            notes.add(note);
        }
    }

    /** Records a reason for the outcome to be exhausted. */
    void fallShort(String reason) {
        shortfalls.add(reason);
    }

    /** Adds the rows of a sojourn law whose mean is known, or else infinite, and holds it to the gap. */
    void addSojourn(Scope scope, CdfBounds curve, double mean) {
        addCurve(Metric.SOJOURN_CDF, Metric.SOJOURN_QUANTILE, scope, curve, mean);
        holdToGap(curve);
    }

    void addWait(Scope scope, CdfBounds curve, double mean) {
        addCurve(Metric.WAIT_CDF, Metric.WAIT_QUANTILE, scope, curve, mean);
        // Nobody is lost, and no service is interrupted.
        outputs.times().forEach(time -> add(new Estimate(Metric.SERVICE_LEVEL, scope, time, curve.cdf(time))));
        holdToGap(curve);
    }

    private void holdToGap(CdfBounds curve) {
        widest = Math.max(widest, new GapTarget(gap, outputs, false).widest(curve));
    }

    void addLosses(Scope scope, double initial, double terminal) {
        add(new Estimate(INITIAL_LOSS, scope, Figure.exact(initial)));
        add(new Estimate(TERMINAL_LOSS, scope, Figure.exact(terminal)));
    }

    /** Adds the rows of a sojourn law from a truncation that the user fixed, which is not held to the gap. */
    void addFixed(Scope scope, CdfBounds curve, double mean, boolean approximate) {
        int first = rows.size();
        addCurve(
                Metric.SOJOURN_CDF,
                Metric.SOJOURN_QUANTILE,
                scope,
                curve,
                approximate ? Double.POSITIVE_INFINITY : mean);
        if (approximate) {
            rows.subList(first, rows.size())
                    .replaceAll(row -> new Estimate(row.metric(), scope, row.point(), unguaranteed(row.figure())));
        }
    }

    private static Figure unguaranteed(Figure figure) {
        double width = Objects.requireNonNull(figure.upper()) - Objects.requireNonNull(figure.lower());
        return width <= 1e-12 * figure.value()
                ? Figure.approximate(figure.value())
                : new Figure(figure.value(), figure.lower(), figure.upper(), Kind.APPROXIMATION);
    }

    private void addCurve(Metric cdf, Metric quantile, Scope scope, CdfBounds curve, double mean) {
        for (double time : outputs.times()) {
            add(new Estimate(cdf, scope, time, curve.cdf(time)));
        }
        for (double share : outputs.quantiles()) {
            curve.quantile(share, mean)
                    .ifPresentOrElse(
                            figure -> add(new Estimate(quantile, scope, share, figure)),
                            () -> note("no row for the " + Words.number(share, 15) + " quantile: "
                                    + (Double.isFinite(curve.earliest(share))
                                            ? "it is at least " + Words.number(curve.earliest(share))
                                                    + ", but has no upper bound"
                                            : "the target is reached with a smaller chance than that")));
        }
    }

    /** Returns the outcome. The cause says what kept the bounds apart, should they miss the gap. */
    Outcome outcome(String cause) {
        if (widest > gap) {
            fallShort("the bounds hold, but are up to " + Words.number(widest, 3) + " apart where gap asks for "
                    + Words.number(gap) + ": " + cause);
        }
        return shortfalls.isEmpty()
                ? Outcome.solved(rows, List.copyOf(notes))
                : Outcome.exhausted(String.join("; ", shortfalls), rows, List.copyOf(notes));
    }
}
