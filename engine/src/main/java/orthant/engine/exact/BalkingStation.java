package orthant.engine.exact;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.model.Station;

/**
 * M/M/c where arrivals balk by the number waiting: a birth-death chain. It is summed term by term up to the capacity,
 * or else up to the last threshold, beyond which its terms are geometric.
 */
final class BalkingStation {
    private static final int MOST_STATES = 1_000_000;

    private final VisitedStation site;
    private final double[] chances;

    /** The ratio of each term beyond the table to the one before. */
    private final double ratio;

    private BalkingStation(VisitedStation site) {
        this.site = site;
        int last = (int) lastState(site);
        double[] logs = new double[last + 1];
        for (int present = 1; present <= last; present++) {
            logs[present] = logs[present - 1]
                    + Math.log(site.offered() * joining(present - 1) / Math.min(present, site.servers()));
        }
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
        ratio = logs[last] == Double.NEGATIVE_INFINITY ? 0 : site.offered() * joining(last) / site.servers();
        double total = Arrays.stream(weights).sum() + weights[last] * ratio / (1 - ratio);
        chances = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private static long lastState(VisitedStation site) {
        return site.isLimited()
                ? site.station().capacity()
                : (long) site.servers()
                        + site.station().balking().keySet().stream()
                                .mapToInt(waiting -> waiting)
                                .max()
                                .orElseThrow();
    }

    static Optional<String> objection(VisitedStation site) {
        Optional<String> other = site.beyondPlainPool()
                .or(() -> site.batching() == null ? Optional.empty() : Optional.of("batch service"));
        if (other.isPresent()) {
            return other.map(feature -> "balk and " + feature);
        }
        if (lastState(site) > MOST_STATES) {
            return Optional.of("balk and more than a million states");
        }
        return new BalkingStation(site).ratio < 1 - 1e-9
                ? Optional.empty()
                : Optional.of("too few who balk for its queue to be stable");
    }

    static StationSolution solve(VisitedStation site) {
        return new BalkingStation(site).solution();
    }

    private StationSolution solution() {
        int last = chances.length - 1;
        double beyond = chances[last] * ratio / (1 - ratio);
        double entering = mean(this::joining);
        double queue = mean(present -> Math.max(0, present - site.servers())) + beyond / (1 - ratio);
        Visit visit = new Visit(
                new Fates(mean(present -> 1 - joining(present)), entering, 0, entering),
                site.first().service().mean(),
                entering == 0 ? 0 : queue / (entering * site.flow()),
                mean(present -> present < site.servers() ? 0 : joining(present)),
                null,
                null);
        return StationSolution.of(
                site.steps(),
                s -> visit,
                level -> level >= last
                        ? beyond * Math.pow(ratio, level - last)
                        : mean(present -> present > level ? 1 : 0));
    }

    /** Averages a figure of the number present, which keeps its last value beyond the table. */
    private double mean(IntToDoubleFunction figure) {
        int last = chances.length - 1;
        return IntStream.rangeClosed(0, last)
                .mapToDouble(
                        present -> chances[present] * figure.applyAsDouble(present) / (present == last ? 1 - ratio : 1))
                .sum();
    }

    /** Returns the share of those who join when they find so many present. */
    private double joining(int present) {
        Station station = site.station();
        if (present >= station.capacity()) {
            return 0;
        }
        double balking = 0;
        for (Map.Entry<Integer, Double> rule : station.balking().entrySet()) {
            balking = Math.max(0, present - site.servers()) >= rule.getKey() ? rule.getValue() : balking;
        }
        return 1 - balking;
    }
}
