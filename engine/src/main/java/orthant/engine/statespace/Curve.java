package orthant.engine.statespace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.markov.CdfBounds;
import orthant.engine.markov.GapTarget;
import orthant.engine.method.Estimate;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;

/**
 * Bounds on one section's distribution or service level.
 *
 * @param quantile the metric of its quantiles; null for a service level, which has none
 * @param mean its mean, or a bound on that
 */
public record Curve(Metric cdf, @Nullable Metric quantile, Scope scope, CdfBounds bounds, double mean) {
    /** Counts the rows that the outputs ask for. */
    public int points(Outputs outputs) {
        return outputs.times().size()
                + (quantile == null ? 0 : outputs.quantiles().size());
    }

    public List<Estimate> rows(Outputs outputs) {
        List<Estimate> rows = new ArrayList<>();
        outputs.times().forEach(time -> rows.add(new Estimate(cdf, scope, time, bounds.cdf(time))));
        Metric metric = quantile;
        if (metric != null) {
            for (double share : outputs.quantiles()) {
                bounds.quantile(share, mean).ifPresent(figure -> rows.add(new Estimate(metric, scope, share, figure)));
            }
        }
        return rows;
    }

    /** Returns the widest gap at the points that are read. */
    public double widest(double gap, Outputs outputs) {
        Outputs read = quantile == null ? new Outputs(outputs.times(), List.of(), List.of()) : outputs;
        return new GapTarget(gap, read, false).widest(bounds);
    }
}
