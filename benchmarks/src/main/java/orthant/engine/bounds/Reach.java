package orthant.engine.bounds;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;

/**
 * Prints the gap that the default budget reaches on lines with rework, and the processor time taken. Arguments, if
 * any, come in fours: stations, load, the gap to ask for and {@code max_work}.
 */
public final class Reach {
    /** The last time makes the jumps run to the end. The known mean closes the gap there, so it is widest at another. */
    private static final Outputs WHOLE_CURVE = new Outputs(
            DoubleStream.concat(IntStream.range(0, 150).mapToDouble(k -> Math.pow(1.06, k)), DoubleStream.of(1e30))
                    .boxed()
                    .toList(),
            List.of(),
            List.of());

    private Reach() {}

    public static void main(String[] arguments) {
        System.out.println("| Stations | Load | Gap | Seconds | Run |\n|---|---|---|---|---|");
        for (int i = 0; i + 3 < arguments.length; i += 4) {
            measure(
                    Integer.parseInt(arguments[i]),
                    Double.parseDouble(arguments[i + 1]),
                    Map.of(
                            "gap",
                            Double.parseDouble(arguments[i + 2]),
                            "max_work",
                            Double.parseDouble(arguments[i + 3])));
        }
        for (int size = 2; size <= 6 && arguments.length == 0; size++) {
            for (double load : List.of(0.5, 0.7, 0.9)) {
                measure(size, load, Map.of("gap", 1e-6));
            }
        }
    }

    private static void measure(int size, double load, Map<String, Double> options) {
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Outcome outcome =
                Bounds.of(Options.of(options)).solve(ReworkLine.of(size, load, ReworkLine.REWORK), WHOLE_CURVE);
        double seconds = (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
        double widest = WHOLE_CURVE.times().stream()
                .map(time ->
                        outcome.find(Metric.SOJOURN_CDF, Scope.NETWORK, time).orElseThrow())
                .mapToDouble(figure -> Objects.requireNonNull(figure.upper()) - Objects.requireNonNull(figure.lower()))
                .max()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "| %d | %.1f | %.2g | %.1f | %s |%n",
                size,
                load,
                widest,
                seconds,
                outcome.notes().get(0));
    }
}
