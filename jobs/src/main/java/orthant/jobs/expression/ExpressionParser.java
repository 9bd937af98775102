package orthant.jobs.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.ModelException;

/** Parses by recursive descent. Powers bind tightest and to the right, so -2^2 is -4. */
final class ExpressionParser {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final int LONGEST = 2_000;
    private static final int DEEPEST = 100;

    private final String text;
    private final List<String> mentioned = new ArrayList<>();
    private int at;
    private int depth;

    ExpressionParser(String text) {
        this.text = text.replace('\u2212', '-');
    }

    Expression whole() {
        if (text.length() > LONGEST) {
            throw new ModelException(
                    "an expression may have at most " + LONGEST + " characters, but this has " + text.length());
        }
        Expression whole = sum();
        if (peek() != 0 || at < text.length()) {
            throw unexpected();
        }
        List<String> needed = mentioned.stream().distinct().toList();
        if (needed.isEmpty()) {
            return whole;
        }
        // Parameters are worked out first, so that the depths of expressions that build on each other do not add up.
        return names -> {
            for (String name : needed) {
                if (names.hasParameter(name)) {
                    names.parameter(name);
                }
            }
            return whole.evaluate(names);
        };
    }

    private Expression sum() {
        Expression sum = product();
        while (peek() == '+' || peek() == '-') {
            char operator = text.charAt(at++);
            sum = Arithmetic.binary(operator, sum, product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed(false);
        while (peek() == '*' || peek() == '/') {
            char operator = text.charAt(at++);
            product = Arithmetic.binary(operator, product, signed(operator == '/'));
        }
        return product;
    }

    private Expression signed(boolean divisor) {
        if (++depth > DEEPEST) {
            throw new ModelException("the expression is nested deeper than the limit of " + DEEPEST);
        }
        Expression result;
        if (peek() == '-' || peek() == '+') {
            char sign = text.charAt(at++);
            result = Arithmetic.binary(sign, names -> Quantity.plain(0), signed(false));
        } else {
            result = withUnit(atom(divisor));
            if (take('^')) {
                result = Arithmetic.binary('^', result, signed(false));
            }
        }
        depth--;
        return result;
    }

    private Expression withUnit(Expression amount) {
        int before = at;
        String word = match(NAME);
        Optional<Unit> unit = word == null ? Optional.empty() : Unit.named(word);
        if (word == null || unit.isEmpty()) {
            at = before;
            return amount;
        }
        return Arithmetic.binary('*', amount, names -> {
            if (names.hasParameter(word)) {
                throw new ModelException(
                        "'" + word + "' in '" + text
                                + "' is both a parameter and a unit; put * before the parameter, or spell the unit another way");
            }
            return new Quantity(names.length(unit.get(), word), 1);
        });
    }

    private Expression atom(boolean divisor) {
        if (take('(')) {
            Expression inner = sum();
            close();
            return inner;
        }
        String digits = match(NUMBER);
        if (digits != null) {
            Quantity number = Quantity.plain(Double.parseDouble(digits));
            return names -> number;
        }
        String name = match(NAME);
        if (name == null) {
            throw unexpected();
        }
        if (take('(')) {
            List<Expression> arguments = new ArrayList<>();
            do {
                arguments.add(sum());
            } while (take(','));
            close();
            return Arithmetic.call(name, arguments);
        }
        mentioned.add(name);
        Optional<Unit> unit = divisor ? Unit.named(name) : Optional.empty();
        return names -> unit.isPresent() && !names.hasParameter(name)
                ? new Quantity(names.length(unit.get(), name), 1)
                : names.parameter(name);
    }

    private void close() {
        if (peek() == 0) {
            throw new ModelException(
                    "a bracket in '" + text + "' is not closed; if the value holds a comma, it needs quotes around it");
        }
        if (!take(')')) {
            throw unexpected();
        }
    }

    private ModelException unexpected() {
        char next = peek();
        if (at >= text.length()) {
            return new ModelException("'" + text + "' ends where a number or a name should follow");
        }
        String hint = switch (next) {
            case ',' -> "; write numbers with a decimal point and no separators";
            case '%' -> "; write a share as a fraction, such as 0.3";
            case '*' -> "; write a power with ^";
            case ':' -> "; write a time with units, such as 1 h + 30 min";
            default ->
                Character.isLetter(next) ? "; the units are ms, s, min, h, day and week, and a product needs *" : "";
        };
        return new ModelException(
                "cannot read '" + text + "' as a number: '" + text.substring(at) + "' is not expected" + hint);
    }

    private @Nullable String match(Pattern pattern) {
        peek();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    private boolean take(char wanted) {
        boolean found = peek() == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private char peek() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }
}
