package orthant.engine.rbm.process;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;

/** Makes approximations with numerical ranges. */
public final class ApproximateFigures {
    private ApproximateFigures() {}

    /** Returns a quantity that cannot be negative, give or take so much. */
    public static Figure around(double value, double halfWidth) {
        return between(Math.max(0, value), Math.max(0, value - halfWidth), Math.max(0, value) + halfWidth);
    }

    static Figure between(double value, double one, double other) {
        return new Figure(
                value,
                Math.min(value, Math.min(one, other)),
                Math.max(value, Math.max(one, other)),
                Kind.APPROXIMATION);
    }

    public static Figure sharp(double value) {
        return between(value, value, value);
    }

    /** Widens a range so that it holds the value. */
    public static Figure including(Figure figure, double value) {
        return figure.lower() == null || figure.upper() == null
                ? figure
                : between(figure.value(), Math.min(value, figure.lower()), Math.max(value, figure.upper()));
    }

    /** Applies a function that only rises or only falls. */
    public static Figure map(Figure figure, DoubleUnaryOperator function) {
        double value = function.applyAsDouble(figure.value());
        return figure.lower() == null || figure.upper() == null
                ? Figure.approximate(value)
                : between(value, function.applyAsDouble(figure.lower()), function.applyAsDouble(figure.upper()));
    }

    /** Applies a function that, in each argument, only rises or only falls. */
    public static Figure map(Figure left, Figure right, DoubleBinaryOperator function) {
        double value = function.applyAsDouble(left.value(), right.value());
        if (left.lower() == null || left.upper() == null || right.lower() == null || right.upper() == null) {
            return Figure.approximate(value);
        }
        double[] corners = {
            function.applyAsDouble(left.lower(), right.lower()),
            function.applyAsDouble(left.lower(), right.upper()),
            function.applyAsDouble(left.upper(), right.lower()),
            function.applyAsDouble(left.upper(), right.upper())
        };
        Arrays.sort(corners);
        return between(value, corners[0], corners[3]);
    }
}
