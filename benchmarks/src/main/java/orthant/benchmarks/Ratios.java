package orthant.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the JMH benchmarks whose names match a pattern, and prints each ratio that has a target. */
public final class Ratios {
    private record Ratio(String over, String under, String target) {}

    private static final List<Ratio> RATIOS = List.of(
            new Ratio("ProjectionBenchmark.eightDense", "ProjectionBenchmark.eightAtDegree5", "at least 10"),
            new Ratio("ProjectionBenchmark.twentyAtDegree4", "ProjectionBenchmark.choleskyUnit", "at most 2"),
            new Ratio("ProjectionBenchmark.fiftyAtDegree3", "ProjectionBenchmark.choleskyUnit", "at most 6"),
            new Ratio("PatienceBenchmark.simulation", "PatienceBenchmark.qnet", "at least 10"),
            new Ratio("KernelBenchmark.ejml", "KernelBenchmark.kernel", "at least 2"),
            new Ratio("SimulationBenchmark.line5", "SimulationBenchmark.ssjLine5", "at least 2"),
            new Ratio("SimulationBenchmark.pools5", "SimulationBenchmark.ssjPools5", "at least 2"),
            new Ratio("SimulationBenchmark.ward", "SimulationBenchmark.ssjWard", "at least 2"),
            new Ratio("SimulationBenchmark.priority", "SimulationBenchmark.ssjPriority", "at least 2"),
            new Ratio("SimulationBenchmark.pools5", "SimulationBenchmark.route5000", "at most 2"),
            new Ratio("SimulationBenchmark.line5", "SimulationBenchmark.line100", "at most log 100 / log 5 = 2.9"),
            new Ratio("SimulationBenchmark.pool5", "SimulationBenchmark.pool500", "at most log 500 / log 5 = 3.9"));

    private Ratios() {}

    public static void main(String[] arguments) throws RunnerException {
        Map<String, Double> scores = new HashMap<>();
        for (RunResult run : new Runner(new OptionsBuilder()
                        .include(arguments.length == 0 ? "Benchmark" : arguments[0])
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            double score = run.getPrimaryResult().getScore();
            scores.put(run.getParams().getBenchmark().replaceFirst(".*\\.(\\w+\\.\\w+)", "$1"), score);
        }
        System.out.println();
        for (Ratio ratio : RATIOS) {
            Double over = scores.get(ratio.over());
            Double under = scores.get(ratio.under());
            if (over != null && under != null) {
                System.out.printf(
                        Locale.ROOT,
                        "%s / %s = %.2f (target: %s)%n",
                        ratio.over(),
                        ratio.under(),
                        over / under,
                        ratio.target());
            }
        }
    }
}
