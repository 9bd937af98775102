package orthant.jobs.expression;

import java.util.List;
import java.util.regex.MatchResult;

/** Arithmetic over parameters. Faults are thrown as {@link ModelException}, for the caller to place. */
@FunctionalInterface
public interface Expression {
    /** What the names in an expression stand for. */
    interface Names {
        boolean hasParameter(String name);

        /** Returns a parameter's value, or throws if there is none of that name. */
        Quantity parameter(String name);

        /** Returns the length of a unit in the model's own, or throws if the model has none. */
        double length(Unit unit, String spelling);
    }

    Quantity evaluate(Names names);

    static Expression parse(String text) {
        return new ExpressionParser(text).whole();
    }

    /** Returns the words in a text that could be names, without parsing it. */
    static List<String> namesIn(String text) {
        return ExpressionParser.NAME
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** Tells whether a text can be a parameter's name. */
    static boolean isName(String text) {
        return ExpressionParser.NAME.matcher(text).matches();
    }
}
