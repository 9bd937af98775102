package orthant.engine.method;

import org.jspecify.annotations.Nullable;

/**
 * One number of an outcome.
 *
 * @param point the time, probability or level at which a curve was read
 */
public record Estimate(Metric metric, Scope scope, @Nullable Double point, Figure figure) {
    public Estimate(Metric metric, Scope scope, Figure figure) {
        this(metric, scope, null, figure);
    }

    public double value() {
        return figure.value();
    }
}
