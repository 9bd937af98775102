package orthant.engine.qnet;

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
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.simulation.Simulation;

/** Five busy stations with patience and rework: the diffusion at its usual tolerance, against simulation to 1%. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 10, time = 1)
@Fork(1)
public class PatienceBenchmark {
    private final Network network = network();
    private final Method qnet = Qnet.of(Options.of(Map.of()));
    private final Method simulation = Simulation.of(Options.of(Map.of("precision", 0.01)));

    static Network network() {
        double[] means = {1, 0.9, 1.8, 0.85, 1.05};
        double[] scvs = {1, 0.5, 2, 1, 0.5};
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < means.length; j++) {
            builder.station(
                    Station.of("s" + j, j == 2 ? 2 : 1),
                    Law.of(means[j], scvs[j]),
                    new Patience(new Law.Exponential(100), false));
        }
        return builder.customers()
                .arrivals("s0", Arrivals.of(1, 1))
                .routing("s0", "s1", 1)
                .routing("s1", "s2", 1)
                .routing("s2", "s3", 1)
                .routing("s3", "s1", 0.15)
                .routing("s3", "s4", 0.85)
                .build();
    }

    @Benchmark
    public Outcome qnet() {
        return solved(qnet.solve(network, Outputs.NONE));
    }

    @Benchmark
    public Outcome simulation() {
        return solved(simulation.solve(network, Outputs.NONE));
    }

    private static Outcome solved(Outcome outcome) {
        if (outcome.status() != Status.SOLVED) {
            throw new IllegalStateException(outcome.message());
        }
        return outcome;
    }
}
