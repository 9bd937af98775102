package orthant.jobs.fit.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;

/**
 * A fitted model's simulation beside the log or traces that it came from. Times are in the model's unit.
 *
 * @param causes sentences that say what differs and why; none if nothing does
 */
public record FitCheck(List<Row> rows, List<String> causes) {
    /** A figure with its 95% interval. What is not known is NaN. */
    public record Range(double value, double lower, double upper) {
        static final Range UNKNOWN = new Range(Double.NaN, Double.NaN, Double.NaN);

        static Range around(double value, double halfWidth) {
            return new Range(value, value - halfWidth, value + halfWidth);
        }
    }

    /**
     * One comparison.
     *
     * @param label the figure in words, such as "p90 wait at desk"
     * @param point a quantile's probability, or a service level's time
     * @param period the part of the cycle in which customers arrived, such as "09:00"; null for all
     * @param differs whether the two are further apart than chance explains, and by enough to matter
     */
    public record Row(
            String label,
            Metric metric,
            Scope scope,
            @Nullable Double point,
            @Nullable String period,
            Range log,
            Range model,
            boolean differs) {}
}
