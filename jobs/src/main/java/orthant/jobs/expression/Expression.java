package orthant.jobs.expression;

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

    /** Tells whether a text can be a parameter's name. */
    static boolean isName(String text) {
        return ExpressionParser.NAME.matcher(text).matches();
    }
}
