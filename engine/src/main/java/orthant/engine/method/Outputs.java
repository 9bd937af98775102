package orthant.engine.method;

import java.util.List;
import java.util.function.Predicate;
import orthant.engine.model.ModelException;
import orthant.engine.text.Words;

/** The points at which curves are read: times, probabilities for quantiles, and numbers present. Each is kept sorted. */
public record Outputs(List<Double> times, List<Double> quantiles, List<Double> levels) {
    public static final Outputs NONE = new Outputs(List.of(), List.of(), List.of());

    /** The most points in one list. */
    public static final int MOST_POINTS = 1_000;

    public Outputs {
        times = checked("times", times, point -> point >= 0 && point <= 1e30, "0 or more");
        quantiles = checked("quantiles", quantiles, point -> point > 0 && point < 1, "between 0 and 1, such as 0.95");
        levels = checked("levels", levels, point -> point >= 0 && point <= 1e30, "0 or more");
    }

    private static List<Double> checked(String key, List<Double> points, Predicate<Double> legal, String rule) {
        if (points.size() > MOST_POINTS) {
            throw new ModelException(
                    key + " may list at most " + MOST_POINTS + " points, but lists " + points.size(), key);
        }
        for (double point : points) {
            if (!legal.test(point)) {
                throw new ModelException(
                        "each of " + key + " must be " + rule + ", but one is " + Words.number(point), key);
            }
        }
        return points.stream().sorted().distinct().toList();
    }
}
