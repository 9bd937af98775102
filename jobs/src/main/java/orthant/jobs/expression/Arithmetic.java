package orthant.jobs.expression;

import java.util.List;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;

/** The operators and functions. StrictMath keeps their results, and so scenario ids, the same on every machine. */
final class Arithmetic {
    private static final List<String> FUNCTIONS = List.of("min", "max", "ceil", "floor", "round", "sqrt", "exp", "log");

    private Arithmetic() {}

    static Expression binary(char operator, Expression left, Expression right) {
        return names -> {
            Quantity a = left.evaluate(names);
            Quantity b = right.evaluate(names);
            return switch (operator) {
                case '+' -> new Quantity(a.value() + b.value(), common(a, b));
                case '-' -> new Quantity(a.value() - b.value(), common(a, b));
                case '*' -> new Quantity(a.value() * b.value(), a.timePower() + b.timePower());
                case '/' -> new Quantity(a.value() / b.value(), a.timePower() - b.timePower());
                default -> power(a, b);
            };
        };
    }

    private static Quantity power(Quantity base, Quantity exponent) {
        if (exponent.timePower() != 0) {
            throw new ModelException("an exponent cannot have a unit; put brackets around the power, as in (10^3) ms");
        }
        return new Quantity(StrictMath.pow(base.value(), exponent.value()), base.timePower() * exponent.value());
    }

    static Expression call(String name, List<Expression> arguments) {
        if (!FUNCTIONS.contains(name)) {
            throw new ModelException(Words.unknown("function", name, FUNCTIONS));
        }
        if (name.equals("min") || name.equals("max")) {
            return names -> arguments.stream()
                    .map(argument -> argument.evaluate(names))
                    .reduce((a, b) -> new Quantity(
                            name.equals("min") ? Math.min(a.value(), b.value()) : Math.max(a.value(), b.value()),
                            common(a, b)))
                    .orElseThrow();
        }
        if (arguments.size() != 1) {
            throw new ModelException(name + " takes one argument, but has " + arguments.size());
        }
        return names -> {
            Quantity a = arguments.get(0).evaluate(names);
            return switch (name) {
                case "ceil" -> new Quantity(Math.ceil(snapped(a.value())), a.timePower());
                case "floor" -> new Quantity(Math.floor(snapped(a.value())), a.timePower());
                case "round" ->
                    new Quantity(
                            Math.signum(a.value()) * Math.floor(snapped(Math.abs(a.value()) + 0.5)), a.timePower());
                case "sqrt" -> new Quantity(Math.sqrt(a.value()), a.timePower() / 2);
                case "exp" -> Quantity.plain(StrictMath.exp(a.value()));
                default -> Quantity.plain(StrictMath.log(a.value()));
            };
        };
    }

    /** In binary, 21 / 0.7 is a hair above 30. Rounding that up would roster one person too many. */
    private static double snapped(double value) {
        return Math.abs(value - Math.rint(value)) <= 1e-13 * Math.abs(value) ? Math.rint(value) : value;
    }

    private static double common(Quantity a, Quantity b) {
        if (a.timePower() != 0 && b.timePower() != 0 && a.timePower() != b.timePower()) {
            throw new ModelException("cannot add or compare " + Quantity.describe(a.timePower()) + " and "
                    + Quantity.describe(b.timePower()));
        }
        return a.timePower() == 0 ? b.timePower() : a.timePower();
    }
}
