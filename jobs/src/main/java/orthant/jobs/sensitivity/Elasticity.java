package orthant.jobs.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;

/** A parameter's elasticity, by a finite difference between two of its values. */
record Elasticity(double from, double to, Ranking.Effect effect) {
    private static final double STEP = 0.01;

    /** A simulation needs a longer step to rise above its noise. */
    private static final double SIMULATED_STEP = 0.05;

    private static final int PAIRS = 8;

    /**
     * Takes a step to either side: a small one, or of 1 if the parameter must be whole. A side that has no figure above 0
     * is left out. Simulations are paired, on common random numbers.
     */
    static Optional<Elasticity> of(Response response, String parameter, double own) {
        double small = Math.abs(own) * (response.isSimulated() ? SIMULATED_STEP : STEP);
        boolean whole = own == Math.rint(own)
                && DoubleStream.of(own - small, own + small, own + 0.5)
                        .anyMatch(value -> value != Math.rint(value)
                                && response.design()
                                        .at(Map.of(parameter, value))
                                        .fault()
                                        .filter(fault -> fault.problem().contains("whole number"))
                                        .isPresent());
        double step = whole ? 1 : small;
        double[] values = {own - step, own, own + step};
        double[] figures = response.at(points(parameter, values));
        int[] usable = IntStream.range(0, values.length)
                .filter(i -> figures[i] > 0 && values[i] * own > 0)
                .toArray();
        if (usable.length < 2) {
            return Optional.empty();
        }
        int low = usable[0];
        int high = usable[usable.length - 1];
        double[] slopes = IntStream.range(0, response.isSimulated() ? PAIRS : 1)
                .mapToObj(pair -> pair == 0
                        ? new double[] {figures[low], figures[high]}
                        : response.replication(pair).at(points(parameter, values[low], values[high])))
                .mapToDouble(ends -> Math.log(ends[1] / ends[0]) / Math.log(values[high] / values[low]) + 0.0)
                .toArray();
        return Optional.of(new Elasticity(values[low], values[high], mean(slopes)))
                .filter(found -> Double.isFinite(found.effect.value()));
    }

    private static List<Map<String, Double>> points(String parameter, double... values) {
        return Arrays.stream(values).mapToObj(value -> Map.of(parameter, value)).toList();
    }

    private static Ranking.Effect mean(double[] slopes) {
        double mean = StatUtils.mean(slopes);
        if (slopes.length == 1) {
            return new Ranking.Effect(mean, null, null);
        }
        double half = TDistribution.of(PAIRS - 1).inverseSurvivalProbability(0.025)
                * Math.sqrt(StatUtils.variance(slopes) / PAIRS);
        return new Ranking.Effect(mean, mean - half, mean + half);
    }
}
