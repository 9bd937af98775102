package orthant.engine.decomposition;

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
import orthant.engine.exact.Exact;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;

/** The time of one whole answer, checks and rows included, on three stations with rework. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class FormulasBenchmark {
    private final Network markov = clinic(1);
    private final Network general = clinic(0.5);
    private final Method exact = Exact.of(Options.of(Map.of()));
    private final Method qna = Qna.of(Options.of(Map.of()));
    private final Method rqna = Rqna.of(Options.of(Map.of()));

    private static Network clinic(double scv) {
        return Network.builder()
                .station("triage", 2, Law.of(6, scv))
                .station("doctor", 7, Law.of(20, scv))
                .station("imaging", 2, Law.of(15, 1))
                .customers()
                .arrivals("triage", Arrivals.of(0.2, 1))
                .routing("triage", "doctor", 1)
                .routing("doctor", "imaging", 0.3)
                .routing("imaging", "doctor", 1)
                .build();
    }

    @Benchmark
    public Outcome exact() {
        return exact.solve(markov, Outputs.NONE);
    }

    @Benchmark
    public Outcome qna() {
        return qna.solve(general, Outputs.NONE);
    }

    @Benchmark
    public Outcome rqna() {
        return rqna.solve(general, Outputs.NONE);
    }
}
