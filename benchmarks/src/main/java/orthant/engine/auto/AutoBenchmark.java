package orthant.engine.auto;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Network;
import orthant.engine.simulation.Simulation;

/**
 * The time of auto, and of simulation to 1%, on the first 40 held-out networks of the calibration study. Each call
 * takes the next network, so the p0.50 rows are medians over the networks.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
public class AutoBenchmark {
    private final List<Network> networks = Family.PLAIN.stream()
            .flatMap(GeneratedNetwork::all)
            .filter(GeneratedNetwork::isHeldOut)
            .limit(40)
            .map(GeneratedNetwork::network)
            .toList();
    private final Method auto = Auto.of(Options.of(Map.of()));
    private final Method simulation = Simulation.of(Options.of(Map.of("precision", 0.01)));
    private int calls;

    @Benchmark
    @Warmup(iterations = 1, time = 4)
    @Measurement(iterations = 1, time = 4)
    public Outcome auto() {
        return auto.solve(next(), Outputs.NONE);
    }

    @Benchmark
    @Warmup(iterations = 1, time = 4)
    @Measurement(iterations = 1, time = 25)
    public Outcome simulation() {
        return simulation.solve(next(), Outputs.NONE);
    }

    private Network next() {
        return networks.get(calls++ % networks.size());
    }
}
