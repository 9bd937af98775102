package orthant.engine.auto.open;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Step;

/** Measures of how a network's classes and streams stand to each other, which no single station shows. */
public final class TrafficMix {
    /** Constant streams count as in step if their gaps are in a ratio of whole numbers, the smaller at most this. */
    private static final int MOST_BEATS = 20;

    /** A law with a lower SCV than this is nearly constant. */
    private static final double NEARLY_CONSTANT = 0.05;

    private TrafficMix() {}

    /** Returns the highest rate of arrival of a class over the lowest. */
    public static double rateRatio(Network network) {
        double[] rates = new double[network.classes().size()];
        for (int s = 0; s < network.steps().size(); s++) {
            rates[network.steps().get(s).customerClass()] += network.traffic().outside(s);
        }
        DoubleSummaryStatistics all =
                Arrays.stream(rates).filter(rate -> rate > 0).summaryStatistics();
        return all.getMax() / all.getMin();
    }

    /** Returns the most times that one class is slower than another, on average over two or more stations that they share. */
    public static double slowness(Network network) {
        double[][] longest =
                new double[network.classes().size()][network.stations().size()];
        for (Step step : network.steps()) {
            if (!network.stationOf(step).isDelay()) {
                double[] own = longest[step.customerClass()];
                own[step.station()] =
                        Math.max(own[step.station()], step.service().mean());
            }
        }
        return Arrays.stream(longest)
                .flatMapToDouble(one -> Arrays.stream(longest).mapToDouble(other -> meanRatio(one, other)))
                .max()
                .orElse(1);
    }

    private static double meanRatio(double[] one, double[] other) {
        double sum = 0;
        int shared = 0;
        for (int j = 0; j < one.length; j++) {
            if (one[j] > 0 && other[j] > 0) {
                sum += Math.log(one[j] / other[j]);
                shared++;
            }
        }
        return shared < 2 ? 1 : Math.exp(sum / shared);
    }

    /** Finds timing that repeats for ever, so that the waits depend on who comes first and not on any variance. */
    public static Optional<String> lockstep(Network network) {
        List<Source> constant = network.sources().stream()
                .filter(source -> source.arrivals().gap().scv() == 0)
                .toList();
        for (Source one : constant) {
            for (Source other : constant) {
                double ratio =
                        one.arrivals().gap().mean() / other.arrivals().gap().mean();
                if (!one.equals(other) && ratio >= 1 && isSimpleFraction(ratio)) {
                    return Optional.of("constant streams of arrivals that keep in step, as at '" + one.name() + "'");
                }
            }
        }
        boolean random = network.sources().stream()
                        .anyMatch(source -> source.arrivals().gap().scv() >= NEARLY_CONSTANT)
                || network.steps().stream()
                        .anyMatch(step -> step.service().scv() >= NEARLY_CONSTANT
                                || step.branches().size() > 1);
        return random ? Optional.empty() : Optional.of("hardly any randomness in any time or route");
    }

    private static boolean isSimpleFraction(double ratio) {
        return IntStream.rangeClosed(1, MOST_BEATS)
                .anyMatch(beats -> Math.abs(Math.IEEEremainder(ratio * beats, 1)) < 1e-6);
    }
}
