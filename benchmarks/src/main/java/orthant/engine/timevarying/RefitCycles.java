package orthant.engine.timevarying;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.Methods;
import orthant.engine.auto.calibration.CycleRanges;
import orthant.engine.method.Estimate;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.text.Words;

/**
 * Simulates generated networks with a daily cycle, sets the ranges that auto gives to transient's approximations, and
 * scores them on the fifth that was held out. It takes the calibration's folder.
 */
public final class RefitCycles {
    private static final int FIRST_SEED = 3_000;
    private static final int COUNT = 300;
    private static final double COVERAGE = 0.92;
    private static final int LEAST_ROWS = 40;
    private static final Method SIMULATION =
            Methods.named("simulation", Options.of(Map.of("precision", 0.001, "events", 4_000_000)));

    /** One row's miss, in its own scale. */
    private record Miss(int seed, String group, double scales) {}

    private RefitCycles() {}

    public static void main(String[] args) throws IOException {
        Map<Boolean, List<Miss>> misses = IntStream.range(FIRST_SEED, FIRST_SEED + COUNT)
                .boxed()
                .parallel()
                .flatMap(RefitCycles::misses)
                .collect(Collectors.partitioningBy(miss -> miss.seed % 5 == 0));
        StringBuilder text = new StringBuilder("# Written by datasets/calibration/refit.\n");
        misses.getOrDefault(false, List.of()).stream()
                .collect(Collectors.groupingBy(Miss::group, TreeMap::new, Collectors.toList()))
                .forEach((group, rows) -> {
                    double[] sorted =
                            rows.stream().mapToDouble(Miss::scales).sorted().toArray();
                    if (sorted.length >= LEAST_ROWS) {
                        text.append(group)
                                .append(' ')
                                .append(Words.number(sorted[(int) (COVERAGE * sorted.length)], 3))
                                .append('\n');
                    }
                });
        Files.writeString(Path.of(args[0], CycleRanges.FILE), text);
        CycleRanges ranges = new CycleRanges(text.toString());
        misses.getOrDefault(true, List.of()).stream()
                .filter(miss -> ranges.reach(miss.group).isPresent())
                .collect(Collectors.groupingBy(
                        miss -> DailyNetworks.family(miss.seed), TreeMap::new, Collectors.toList()))
                .forEach((family, rows) -> System.out.printf(
                        Locale.ROOT,
                        "%s: %d networks, ranges hold %.1f%% of %d rows%n",
                        family,
                        rows.stream().map(Miss::seed).distinct().count(),
                        100.0
                                * rows.stream()
                                        .filter(miss -> miss.scales
                                                <= ranges.reach(miss.group).orElseThrow())
                                        .count()
                                / rows.size(),
                        rows.size()));
    }

    private static Stream<Miss> misses(int seed) {
        Network network = DailyNetworks.varied(seed);
        if (CycleRanges.departure(network).isPresent()) {
            return Stream.empty();
        }
        double service = network.steps().get(0).service().mean();
        Outputs outputs = new Outputs(
                List.of(0.1 * service, service, 4 * service),
                List.of(0.5, 0.9, 0.95, 0.99),
                List.of(Math.ceil(1.3 * network.traffic().offered(0))));
        Map<Key, Double> truths = SIMULATION.solve(network, outputs).estimates().stream()
                .collect(Collectors.toMap(RefitCycles::key, Estimate::value));
        return CycleRanges.scaled(
                        network,
                        Methods.named("transient").solve(network, outputs).estimates())
                .stream()
                .filter(scaled -> scaled.scale() > 0 && truths.containsKey(key(scaled.row())))
                .map(scaled -> new Miss(
                        seed,
                        scaled.group(),
                        Math.abs(truths.getOrDefault(key(scaled.row()), 0.0)
                                        - scaled.row().value())
                                / scaled.scale()));
    }

    private static Key key(Estimate row) {
        return new Key(row.metric(), row.scope(), row.point());
    }

    private record Key(Metric metric, Scope scope, @Nullable Double point) {}
}
