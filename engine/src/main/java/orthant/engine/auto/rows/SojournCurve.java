package orthant.engine.auto.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.calibration.Prediction;
import orthant.engine.auto.calibration.RowGroup;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;

/**
 * The sojourn's distribution, through corrected quantiles at a few shares. Between them, and beyond, the time is
 * linear in -log(1 - share), as it is for an exponential tail.
 */
public final class SojournCurve {
    /** The shares at which quantiles were fitted. Outside their span no range is given. */
    public static final List<Double> KNOTS = List.of(0.05, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99);

    private final double[] hazards = DoubleStream.concat(
                    DoubleStream.of(0), KNOTS.stream().mapToDouble(share -> -Math.log1p(-share)))
            .toArray();
    private final Scope scope;
    private final double[] middle;
    private final double[] lower;
    private final double[] upper;
    private final boolean calibrated;
    private final double leastShare;

    /** Takes the reach of each group of rows; without one, the curve is an approximation. */
    public SojournCurve(
            Scope scope, SojournShape shape, Corrector corrector, Function<RowGroup, OptionalDouble> reaches) {
        this.scope = scope;
        calibrated = reaches.apply(RowGroup.QUANTILE).isPresent();
        leastShare = hasSteps(shape) ? 1.2 * shape.spike().share() + KNOTS.get(0) : KNOTS.get(0);
        List<Prediction> quantiles = KNOTS.stream()
                .map(share -> shape.spike().holds(share)
                        ? new Prediction(shape.spike().quantile(share), shape.mean(), 0)
                        : corrector.apply(shape.quantile(scope, share)))
                .toList();
        middle = times(shape.shortest(), quantiles, reaches, 0);
        lower = times(shape.shortest(), quantiles, reaches, -1);
        upper = times(shape.shortest(), quantiles, reaches, 1);
    }

    /** Tells whether enough customers share nearly one time for a smooth curve to miss the share that they make up. */
    public static boolean hasSteps(SojournShape shape) {
        return shape.spike().share() > KNOTS.get(0);
    }

    /** Returns the times at share 0 and at the knots, made to rise: the estimates, or one side of their ranges. */
    private static double[] times(
            double shortest, List<Prediction> quantiles, Function<RowGroup, OptionalDouble> reaches, int side) {
        double[] times = new double[quantiles.size() + 1];
        times[0] = shortest;
        for (int k = 1; k < times.length; k++) {
            Prediction quantile = quantiles.get(k - 1);
            double reach = reaches.apply(RowGroup.ofQuantile(KNOTS.get(k - 1))).orElse(0);
            times[k] = Math.max(quantile.moved(side * reach), times[k - 1] + 1e-9 * quantile.floor());
        }
        return times;
    }

    public List<Estimate> rows(Outputs outputs) {
        List<Estimate> rows = new ArrayList<>();
        for (double time : outputs.times()) {
            double share = share(middle, time);
            rows.add(new Estimate(
                    Metric.SOJOURN_CDF, scope, time, figure(share, share, share(upper, time), share(lower, time))));
        }
        for (double share : outputs.quantiles()) {
            double hazard = -Math.log1p(-share);
            Figure figure = figure(
                    share,
                    along(hazards, middle, hazard),
                    along(hazards, lower, hazard),
                    along(hazards, upper, hazard));
            rows.add(new Estimate(Metric.SOJOURN_QUANTILE, scope, share, figure));
        }
        return rows;
    }

    private Figure figure(double share, double value, double least, double most) {
        return calibrated && share >= leastShare && share <= KNOTS.get(KNOTS.size() - 1)
                ? new Figure(value, Math.min(least, value), Math.max(most, value), Kind.CALIBRATED)
                : Figure.approximate(value);
    }

    private double share(double[] times, double time) {
        return time < times[0] ? 0 : -Math.expm1(-along(times, hazards, time));
    }

    private static double along(double[] from, double[] to, double point) {
        int k = 1;
        while (k + 1 < from.length && from[k] < point) {
            k++;
        }
        return to[k - 1] + (to[k] - to[k - 1]) * (point - from[k - 1]) / (from[k] - from[k - 1]);
    }
}
