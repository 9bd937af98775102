package orthant.jobs.format;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import orthant.engine.text.Words;
import orthant.jobs.expression.Unit;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.io.BadInput;
import orthant.jobs.yaml.Node;

/** An expression that uses a forecast's columns, worked out in every interval. */
final class IntervalValues {
    private static final Pattern PER_TIME = Pattern.compile("/\\s*\\(?(\\d+\\.?\\d*)?\\s*(\\p{L}+)");

    private final Node node;
    private final Values values;
    private final Forecast forecast;
    private final List<String> columns;

    private IntervalValues(Node node, Values values, Forecast forecast, List<String> columns) {
        this.node = node;
        this.values = values;
        this.forecast = forecast;
        this.columns = columns;
    }

    /** Returns nothing unless the node is an expression that mentions a column. */
    static Optional<IntervalValues> of(Node node, Values values, Forecast forecast) {
        if (!(node instanceof Node.Text text)) {
            return Optional.empty();
        }
        List<String> columns = forecast.columnsIn(text.value());
        return columns.isEmpty() ? Optional.empty() : Optional.of(new IntervalValues(node, values, forecast, columns));
    }

    double[] rates() {
        double[] rates = each(values::rate);
        noteGaps("nobody arrives then");
        checkDivisor();
        return rates;
    }

    double[] servers() {
        double[] counts = each(values::whole);
        noteGaps("nobody is on duty then");
        return counts;
    }

    /** Exports have no mean, or 0, where nobody was served. A service may start there all the same. */
    double[] means() {
        double[] means = each(values::time);
        boolean[] unknown = new boolean[means.length];
        int last = -1;
        for (int i = 0; i < means.length; i++) {
            unknown[i] = means[i] == 0 || hasEmptyCell(i);
            last = unknown[i] ? last : i;
        }
        if (last < 0) {
            throw node.fault("'" + node.text() + "' is 0 or empty in every interval");
        }
        for (int i = 0; i < means.length; i++) {
            means[i] = unknown[i] ? means[last] : means[i];
            last = i;
        }
        note(i -> unknown[i] && !forecast.isGap(i), "is 0 or empty in %s, so the interval before gives the mean there");
        noteMissingUnit("is read in %ss; for seconds, write * 1 s after it");
        return means;
    }

    private double[] each(ToDoubleFunction<Node> reader) {
        return IntStream.range(0, forecast.size())
                .mapToDouble(i -> forecast.isGap(i) ? 0 : in(i, reader))
                .toArray();
    }

    private double in(int interval, ToDoubleFunction<Node> reader) {
        try {
            double value = values.inInterval(interval, () -> reader.applyAsDouble(node));
            if (value < 0) {
                throw node.fault("must be 0 or more, but is " + Words.number(value));
            }
            return value;
        } catch (BadInput fault) {
            Node cell = forecast.column(columns.get(0)).get(interval);
            throw new BadInput(
                    node.place().file(),
                    node.place().line(),
                    fault.problem() + " (at " + forecast.labels().get(interval) + ", on line "
                            + cell.place().line()
                            + " of the table, where " + columns.get(0) + " is "
                            + (cell.isEmpty() ? "empty" : cell.text()) + ")");
        }
    }

    private boolean hasEmptyCell(int interval) {
        return columns.stream()
                .anyMatch(name -> forecast.column(name).get(interval).isEmpty());
    }

    private void noteGaps(String meaning) {
        note(forecast::isGap, "has no row in %s, so " + meaning);
        note(i -> hasEmptyCell(i) && !forecast.isGap(i), "has an empty cell in %s, which counts as 0");
    }

    private void note(IntPredicate picked, String pattern) {
        if (IntStream.range(0, forecast.size()).anyMatch(picked)) {
            values.note("'" + node.text() + "' " + pattern.replace("%s", forecast.describe(picked)));
        }
    }

    /** A table of quarter hours swapped into a model that divides by 30 min would halve the demand. */
    private void checkDivisor() {
        noteMissingUnit("is read as so many a %s; for a count in each interval, write / interval after it");
        double length = values.time(forecast.length());
        Matcher divisor = PER_TIME.matcher(node.text());
        while (divisor.find()) {
            Optional<Unit> unit = Unit.named(divisor.group(2)).filter(named -> !values.hasParameter(divisor.group(2)));
            double count = divisor.group(1) == null ? 1 : Double.parseDouble(divisor.group(1));
            if (unit.isPresent() && Math.abs(count * values.length(unit.get(), "") / length - 1) > 1e-9) {
                values.note("'" + node.text() + "' does not divide by the table's interval of "
                        + Forecast.describe(length / values.length(Unit.SECOND, "s"))
                        + "; for a count in each interval, divide by interval");
            }
        }
    }

    private void noteMissingUnit(String pattern) {
        int first = IntStream.range(0, forecast.size())
                .filter(i -> !hasEmptyCell(i))
                .findFirst()
                .orElse(-1);
        if (first >= 0 && values.inInterval(first, () -> values.quantity(node).timePower()) == 0) {
            values.note("'" + node.text() + "' has no unit, and "
                    + pattern.replace(
                            "%s",
                            Objects.requireNonNull(values.timeUnit()).name().toLowerCase(Locale.ROOT)));
        }
    }
}
