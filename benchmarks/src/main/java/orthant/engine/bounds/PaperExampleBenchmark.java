package orthant.engine.bounds;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;

/** Melamed and Yadin's two queues at load 0.9, through the general kernel, to a gap of 0.001 at all times. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class PaperExampleBenchmark {
    @Benchmark
    public Outcome toGapOfOneThousandth() {
        Outcome outcome = Bounds.of(Options.of(Map.of("gap", 0.001, "shortcuts", false)))
                .solve(ReworkLine.of(2, 0.9, 0), new Outputs(List.of(1e30), List.of(), List.of()));
        if (outcome.status() != Status.SOLVED) {
            throw new IllegalStateException(outcome.message());
        }
        return outcome;
    }
}
