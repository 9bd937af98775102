package orthant.engine.simulation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import orthant.engine.Methods;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;
import orthant.engine.simulation.experiment.SpareCores;

/**
 * Service completions a microsecond, at load 0.8. Orthant's runs are whole calls of {@code solve}, set-up and intervals
 * included, with the controls and every statistic on. They ask for a precision out of reach, so the budget ends them.
 * Single servers are fused; pools take the general path.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SimulationBenchmark.COMPLETIONS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(1)
@State(Scope.Benchmark)
public class SimulationBenchmark {
    static final int COMPLETIONS = 20_000_000;
    private static final double LOAD = 0.8;
    private static final Outputs EVERYTHING = new Outputs(List.of(10.0, 40.0), List.of(0.5, 0.95), List.of(5.0, 20.0));

    /** SSJ uses one core, so Orthant's sample paths may not spread over the others. */
    @Setup
    public void useOneCore() {
        SpareCores.limit(1);
    }

    @Benchmark
    public double ssjLine5() {
        return new SsjLine(5, LOAD).run(COMPLETIONS);
    }

    @Benchmark
    public Outcome line5() {
        return solve(5, 1, EVERYTHING);
    }

    @Benchmark
    public Outcome line5MeansOnly() {
        return solve(5, 1, Outputs.NONE);
    }

    @Benchmark
    public Outcome line100() {
        return solve(100, 1, EVERYTHING);
    }

    @Benchmark
    public Outcome pool5() {
        return solve(1, 5, EVERYTHING);
    }

    @Benchmark
    public Outcome pool500() {
        return solve(1, 500, EVERYTHING);
    }

    @Benchmark
    public double ssjPools5() {
        return new SsjPools(5, 5, LOAD).run(COMPLETIONS);
    }

    @Benchmark
    public Outcome pools5() {
        return solve(5, 5, EVERYTHING);
    }

    @Benchmark
    public double ssjPriority() {
        return new SsjPriority(3, 5, LOAD).run(COMPLETIONS);
    }

    @Benchmark
    public Outcome priority() {
        return solve(Models.priority(3, 5, LOAD), 1, EVERYTHING);
    }

    @Benchmark
    public Outcome route5000() {
        return solve(Models.route(100, 5_000, 5, LOAD), 5_000, EVERYTHING);
    }

    @Benchmark
    public double ssjWard() {
        return new SsjWard(30, 5, LOAD).run(COMPLETIONS);
    }

    /** Getting a bed is an event too, but no service. */
    @Benchmark
    public Outcome ward() {
        return solve(Models.ward(30, 5, LOAD), 3, 2, EVERYTHING);
    }

    private static Outcome solve(int stations, int servers, Outputs outputs) {
        return solve(Models.line(stations, servers, LOAD), stations, outputs);
    }

    private static Outcome solve(Network network, int steps, Outputs outputs) {
        return solve(network, steps, 1, outputs);
    }

    /** Each customer is a completion at each of its steps, and some other events, such as its arrival. */
    private static Outcome solve(Network network, int steps, int others, Outputs outputs) {
        long events = (long) COMPLETIONS / steps * (steps + others);
        Outcome outcome = Methods.named(
                        "simulation",
                        Options.of(Map.of("precision", 1e-5, "precision_of", "wait_probability", "events", events)))
                .solve(network, outputs);
        if (!String.valueOf(outcome.message()).startsWith("the budget of")) {
            throw new IllegalStateException("the run did not use its whole budget: " + outcome.message());
        }
        return outcome;
    }
}
