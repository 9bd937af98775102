package orthant.jobs.format;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;
import orthant.jobs.expression.Expression;
import orthant.jobs.expression.Quantity;
import orthant.jobs.expression.Unit;
import orthant.jobs.forecast.CycleClock;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.io.BadInput;
import orthant.jobs.yaml.Node;

/** The parameters' values in one scenario, and the numbers that the file's expressions take with them. */
public final class Values implements Expression.Names {
    private static final int DEEPEST = 50;
    private static final int MOST_CACHED = 20_000;
    private static final int NO_INTERVAL = -1;

    /** The name for the length of a forecast's intervals. */
    private static final String INTERVAL = "interval";

    private final Map<String, Node> declared;
    private final @Nullable Unit timeUnit;
    private final Map<String, Expression> parsed;
    private final Map<String, Quantity> known;
    private final Set<String> pending = new LinkedHashSet<>();
    private final @Nullable Forecast forecast;
    private final Set<String> notes = new LinkedHashSet<>();
    private int interval = NO_INTERVAL;
    private Consumer<Node> unitless = node -> {};

    /** Takes the parameters of a document. Expressions are parsed once, into a cache that scenarios share. */
    public Values(
            Map<String, Node> declared,
            @Nullable Unit timeUnit,
            @Nullable Forecast forecast,
            Map<String, Expression> parsed,
            Map<String, Quantity> fixed) {
        this.declared = declared;
        this.timeUnit = timeUnit;
        this.forecast = forecast;
        this.parsed = parsed;
        this.known = new HashMap<>(fixed);
    }

    @Override
    public boolean hasParameter(String name) {
        return declared.containsKey(name);
    }

    @Override
    public Quantity parameter(String name) {
        Quantity value = known.get(name);
        if (value != null) {
            return value;
        }
        Node definition = declared.get(name);
        if (definition == null) {
            return fromForecast(name);
        }
        if (!pending.add(name) || pending.size() > DEEPEST) {
            throw new ModelException("parameters depend on each other in a circle, or more than " + DEEPEST + " deep: "
                    + String.join(" needs ", pending) + " needs " + name);
        }
        try {
            value = inInterval(NO_INTERVAL, () -> quantity(definition));
        } finally {
            pending.remove(name);
        }
        known.put(name, value);
        return value;
    }

    /** Returns a column's value in the interval being read, or the intervals' length. */
    private Quantity fromForecast(String name) {
        if (forecast == null) {
            throw new ModelException(Words.unknown("parameter", name, declared.keySet()));
        }
        boolean column = forecast.has(name) && interval != NO_INTERVAL;
        if (column || name.equals(INTERVAL)) {
            Node cell = column ? forecast.column(name).get(interval) : forecast.length();
            if (!pending.add(name)) {
                throw new ModelException("'" + name + "' is defined by itself");
            }
            try {
                return cell.isEmpty() ? Quantity.plain(0) : inInterval(NO_INTERVAL, () -> quantity(cell));
            } finally {
                pending.remove(name);
            }
        }
        if (forecast.names().stream().map(Forecast::key).anyMatch(Forecast.key(name)::equals)) {
            throw new ModelException("'" + name + "' is a column of the table of intervals, which only an arrival rate,"
                    + " the mean of a service and servers can use");
        }
        throw new ModelException(Words.unknown(
                "parameter or column",
                name,
                Stream.concat(declared.keySet().stream(), forecast.names().stream())
                        .toList()));
    }

    /** Reads something with the forecast's columns at their values in one interval. */
    <T> T inInterval(int index, Supplier<T> reader) {
        int outer = interval;
        interval = index;
        try {
            return reader.get();
        } finally {
            interval = outer;
        }
    }

    @Nullable
    Forecast forecast() {
        return forecast;
    }

    @Nullable
    Unit timeUnit() {
        return timeUnit;
    }

    void note(String note) {
        notes.add(note);
    }

    /** Returns what was assumed in reading the model at these values, such as the meaning of a gap in a forecast. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the clock of a model that was read at these values. */
    public CycleClock clock(Model model) {
        return CycleClock.of(model, timeUnit, forecast, forecast == null ? 0 : time(forecast.length()));
    }

    @Override
    public double length(Unit unit, String spelling) {
        if (timeUnit == null) {
            throw new ModelException("'" + spelling
                    + "' is not a parameter; to use it as a unit, give the file a time_unit, such as 'time_unit: min'");
        }
        return unit.seconds() / timeUnit.seconds();
    }

    /** Returns every parameter's value, in the file's order; NaN for one that has none in this scenario. */
    public Map<String, Double> all() {
        Map<String, Double> all = new LinkedHashMap<>();
        for (String name : declared.keySet()) {
            try {
                all.put(name, parameter(name).value());
            } catch (BadInput undefined) {
                all.put(name, Double.NaN);
            }
        }
        return all;
    }

    Quantity quantity(Node node) {
        String text = node.text();
        Quantity value = node.build(() -> evaluate(text));
        if (!Double.isFinite(value.value())) {
            throw node.fault("'" + text + "' is " + value.value() + ", not a finite number");
        }
        // Adding zero turns -0 into 0, which would otherwise hash differently.
        return new Quantity(value.value() + 0.0, value.timePower());
    }

    /** A fault in one part of an expression, such as the n of 'n/a', is shown with the whole. */
    private Quantity evaluate(String text) {
        Expression expression = expression(text);
        try {
            return expression.evaluate(this);
        } catch (ModelException fault) {
            throw fault.problem().contains("'" + text + "'")
                    ? fault
                    : new ModelException("in '" + text + "': " + fault.problem());
        }
    }

    /** A table of scenarios has millions of texts that are read once, so the cache stops growing. */
    private Expression expression(String text) {
        Expression expression = parsed.get(text);
        if (expression == null) {
            expression = Expression.parse(text);
            if (parsed.size() < MOST_CACHED) {
                parsed.put(text, expression);
            }
        }
        return expression;
    }

    /** Reads a number with any unit or none. */
    public double any(Node node) {
        return quantity(node).value();
    }

    /** Reads a number that has no unit. */
    public double number(Node node) {
        return read(node, 0);
    }

    public double time(Node node) {
        return read(node, 1);
    }

    public double rate(Node node) {
        return read(node, -1);
    }

    public int whole(Node node) {
        double value = number(node);
        if (Math.abs(value - Math.rint(value)) > 1e-9 || Math.abs(value) > 1e9) {
            throw node.fault("must be a whole number, of at most nine digits, but is " + Words.number(value, 10));
        }
        return (int) Math.rint(value);
    }

    /** Reads a value for a parameter. One that was declared with a unit must get one, lest 12 be taken for 12/h. */
    public double valueFor(String parameter, Node node) {
        Quantity own = node.build(() -> parameter(parameter));
        Quantity given = quantity(node);
        if (own.timePower() != 0 && given.timePower() != own.timePower() && given.value() != 0) {
            throw node.fault(parameter + " is declared as " + Quantity.describe(own.timePower()) + " with a unit, so '"
                    + node.text() + "' needs such a unit too");
        }
        return given.value();
    }

    /** Has a listener told of each time or rate that is read without a unit, and so leans on time_unit. */
    void onUnitless(Consumer<Node> listener) {
        unitless = listener;
    }

    List<Double> numbers(Node list, ToDoubleFunction<Node> reader) {
        return list.items().stream().map(reader::applyAsDouble).toList();
    }

    private double read(Node node, double timePower) {
        Quantity value = quantity(node);
        if (value.timePower() != 0 && value.timePower() != timePower) {
            throw node.fault("must be " + Quantity.describe(timePower) + ", but '" + node.text() + "' is "
                    + Quantity.describe(value.timePower()));
        }
        if (value.timePower() != timePower && value.value() != 0) {
            unitless.accept(node);
        }
        return value.value();
    }
}
